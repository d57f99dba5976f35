package lcdagent.sources;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A poll or a command has failed. The exception's message is one sentence that is published in the display's status, so
 * the message must hold no secret.
 */
public final class SourceException extends Exception {
    private final String logText;
    private final @Nullable Duration retryAfter;

    SourceException(String sentence) {
        this(sentence, "", null);
    }

    /** @param detail text that only the log may show, such as a command's error text, or "" if there is none */
    SourceException(String sentence, String detail, @Nullable Duration retryAfter) {
        this(sentence, sentence, detail, retryAfter);
    }

    private SourceException(String forStatus, String forLog, String detail, @Nullable Duration retryAfter) {
        super(forStatus, null, false, false);
        this.retryAfter = retryAfter;
        logText = (forLog + " " + detail).strip();
    }

    /**
     * Makes a failure whose cause may hold a secret. The cause goes only to the log, and the published status tells the
     * user to look there.
     *
     * @param clause what failed, with no full stop at the end
     */
    static SourceException explainedInLog(String clause, String detail) {
        return new SourceException(clause + "; see the agent's log.", clause + ".", detail, null);
    }

    /** Returns the failure's text for the log, which includes the details that the published status must leave out. */
    public String logText() {
        return logText;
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
