package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import lcdagent.time.Now;

/** Notices when the wall clock is set. A gradual correction moves the monotonic clock too, and is no step. */
final class ClockWatch {
    private static final Duration LEAST_STEP = Duration.ofSeconds(1);

    /** The wall time at which the monotonic clock stood at zero. */
    private Instant origin;

    ClockWatch(Now now) {
        origin = now.wall().minusNanos(now.nanos());
    }

    /** True once for each step. */
    boolean hasStepped(Now now) {
        Instant seen = now.wall().minusNanos(now.nanos());
        boolean stepped = Duration.between(origin, seen).abs().compareTo(LEAST_STEP) > 0;
        origin = stepped ? seen : origin;
        return stepped;
    }
}
