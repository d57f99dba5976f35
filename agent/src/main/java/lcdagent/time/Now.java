package lcdagent.time;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An instant. Every timer uses the monotonic nanoseconds; the wall clock is only ever shown. */
public record Now(long nanos, Instant wall) {
    /** The time, in nanoseconds, of something that is not going to happen. It is later than any other time. */
    public static final long NEVER = Long.MAX_VALUE;

    /** The monotonic time after this delay, or {@link #NEVER} for null. */
    public long after(@Nullable Duration time) {
        return time == null ? NEVER : nanos + time.toNanos();
    }
}
