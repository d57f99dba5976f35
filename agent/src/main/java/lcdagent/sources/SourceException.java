package lcdagent.sources;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A poll or a command has failed. The message is one sentence for the status, so it holds no secret. */
public final class SourceException extends Exception {
    private final String detail;
    private final String logText;
    private final @Nullable Duration retryAfter;

    SourceException(String sentence) {
        this(sentence, "", null);
    }

    SourceException(String sentence, String detail, @Nullable Duration retryAfter) {
        this(sentence, sentence, detail, retryAfter);
    }

    private SourceException(String forStatus, String forLog, String detail, @Nullable Duration retryAfter) {
        super(forStatus, null, false, false);
        this.detail = detail;
        this.retryAfter = retryAfter;
        logText = (forLog + " " + detail).strip();
    }

    /** A failure whose cause only the log may give, so the status points there. The clause has no full stop. */
    static SourceException explainedInLog(String clause, String detail) {
        return new SourceException(clause + "; see the agent's log.", clause + ".", detail, null);
    }

    /** The failure and its detail, as the log should have them. */
    public String logText() {
        return logText;
    }

    /** What only the log may say, such as a command's error text. Empty if there is nothing. */
    public String detail() {
        return detail;
    }

    /** Null unless a server has refused the request, which must then not be repeated early, nor within this time. */
    @Nullable
    Duration retryAfter() {
        return retryAfter;
    }
}
