package lcdagent.screen.pages;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An instant. Every timer uses the monotonic nanoseconds; the wall clock is only ever shown. */
public record Now(long nanos, Instant wall) {
    public static final long NEVER = Long.MAX_VALUE;

    public long after(@Nullable Duration time) {
        return time == null ? NEVER : nanos + time.toNanos();
    }
}
