package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import lcdagent.time.Now;

/**
 * Detects that the wall clock has jumped, as when the time is set. A gradual correction is no jump, since it moves the
 * monotonic clock too.
 */
final class ClockWatch {
    private static final Duration LEAST_STEP = Duration.ofSeconds(1);

    /** The wall time at which the monotonic clock stood at zero. */
    private Instant origin;

    ClockWatch(Now now) {
        origin = now.wall().minusNanos(now.nanos());
    }

    /** Returns true once for each jump of the wall clock by more than a second. */
    boolean hasStepped(Now now) {
        Instant seen = now.wall().minusNanos(now.nanos());
        boolean stepped = Duration.between(origin, seen).abs().compareTo(LEAST_STEP) > 0;
        origin = stepped ? seen : origin;
        return stepped;
    }
}
