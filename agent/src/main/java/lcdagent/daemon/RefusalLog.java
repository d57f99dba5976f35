package lcdagent.daemon;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;

/** Words refusals for the log, a few a minute, so that a broken publisher cannot fill it. */
final class RefusalLog {
    private static final long WINDOW = TimeUnit.MINUTES.toNanos(1);
    private static final int LINES_PER_WINDOW = 5;

    private final Consumer<String> log;
    private long windowStart;
    private long count;

    RefusalLog(Consumer<String> log) {
        this.log = log;
    }

    void add(Result refusal, long now) {
        long skipped = 0;
        if (count == 0 || now - windowStart >= WINDOW) {
            skipped = count - LINES_PER_WINDOW;
            windowStart = now;
            count = 0;
        }
        if (++count <= LINES_PER_WINDOW) {
            log.accept("Refused " + Text.shorten(refusal.topic(), 200) + ": " + refusal.error()
                    + (skipped > 0 ? " (" + skipped + " before it were not logged)" : "")
                    + (count == LINES_PER_WINDOW ? " (no more are logged for up to a minute)" : ""));
        }
    }
}
