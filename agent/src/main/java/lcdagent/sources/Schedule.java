package lcdagent.sources;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** When one source is next polled. Times are monotonic nanoseconds. */
final class Schedule {
    /** Between a poll's start and one that is asked for early, so that a turning knob does not flood a server. */
    private static final long LEAST_GAP = TimeUnit.MILLISECONDS.toNanos(250);

    private long started;
    private long notBefore;
    private boolean hurried = true;
    private boolean hasWorked;

    /** The wait after a failure at boot, when the network or a server may be a moment late. Zero if there is none. */
    private long retry;

    Schedule(long now) {
        started = now;
        notBefore = now;
    }

    long due(Duration every) {
        long wait = hurried ? 0 : retry > 0 ? Math.min(retry, every.toNanos()) : every.toNanos();
        return Math.max(started + wait, notBefore);
    }

    /** Asks for a poll that starts after this call, and soon. */
    void hurry() {
        hurried = true;
    }

    void started(long now) {
        started = now;
        notBefore = now + LEAST_GAP;
        hurried = false;
    }

    void succeeded() {
        hasWorked = true;
        retry = 0;
    }

    /** See {@link SourceException#retryAfter}. */
    void failed(@Nullable Duration retryAfter, long now) {
        retry = hasWorked || retryAfter != null
                ? 0
                : Math.clamp(2 * retry, TimeUnit.SECONDS.toNanos(1), TimeUnit.MINUTES.toNanos(1));
        if (retryAfter != null) {
            notBefore = Math.max(notBefore, now + retryAfter.toNanos());
        }
    }
}
