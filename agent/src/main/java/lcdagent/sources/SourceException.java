package lcdagent.sources;

import java.time.Duration;
import lcdagent.platform.Sandbox;
import org.jspecify.annotations.Nullable;

/**
 * A poll or a command has failed. The exception's message is one sentence that is published in the display's status, so
 * the message must hold no secret.
 */
public final class SourceException extends Exception {
    private final String fullText;
    private final boolean perhapsSandbox;
    private final @Nullable Duration retryAfter;

    SourceException(String sentence) {
        this(sentence, "", null);
    }

    /** @param detail text that the status must not show, such as a command's error text, or "" if there is none */
    SourceException(String sentence, String detail, @Nullable Duration retryAfter) {
        this(sentence, sentence + " " + detail, false, retryAfter);
    }

    private SourceException(String forStatus, String fullText, boolean perhapsSandbox, @Nullable Duration retryAfter) {
        super(forStatus, null, false, false);
        this.fullText = fullText.strip();
        this.perhapsSandbox = perhapsSandbox;
        this.retryAfter = retryAfter;
    }

    /** Makes a failure that the service's sandbox may have caused. The status and the log both say so. */
    static SourceException perhapsSandbox(String sentence, String detail) {
        return new SourceException(Sandbox.withHint(sentence), sentence + " " + detail, true, null);
    }

    /**
     * Makes the failure of a command whose cause may hold a secret. The cause goes only to the log, and the published
     * status tells the user to look there.
     *
     * @param clause what failed, with no full stop at the end
     */
    static SourceException explainedInLog(String clause, String detail) {
        return new SourceException(clause + "; see the agent's log.", clause + ". " + detail, true, null);
    }

    /** Returns what failed, with the details that the published status must leave out. */
    String fullText() {
        return fullText;
    }

    /** Returns the full text, followed by a hint if the sandbox may be the cause. */
    public String logText() {
        return perhapsSandbox ? Sandbox.withHint(fullText) : fullText;
    }

    /**
     * Returns how long to wait after a server refused the request. Zero means until the next regular poll. Null means
     * that the failure was not a refusal, so the request may be retried early.
     */
    @Nullable
    Duration retryAfter() {
        return retryAfter;
    }
}
