package lcdagent.time;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One moment, by two clocks. Every timer uses the monotonic nanoseconds. The wall clock is for showing and saving. */
public record Now(long nanos, Instant wall) {
    /** The time, in nanoseconds, of something that is not going to happen. It is later than any other time. */
    public static final long NEVER = Long.MAX_VALUE;

    /** Returns the monotonic time after this delay, or {@link #NEVER} if the delay is null. */
    public long after(@Nullable Duration time) {
        return time == null ? NEVER : nanos + time.toNanos();
    }
}
