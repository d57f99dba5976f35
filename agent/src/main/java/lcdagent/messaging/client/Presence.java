package lcdagent.messaging.client;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.platform.Clock;

/**
 * Decides when a connected display says {@code online} again. The will of an earlier connection can come after it, over
 * a bridge or from another node. A display that hears its own availability answers at once; one that may not, repeats.
 */
final class Presence {
    /** Keeps a quarrel with another publisher slow. */
    private static final long GAP = TimeUnit.SECONDS.toNanos(1);

    private final long interval;
    private long said;
    private long due = Clock.NEVER;

    Presence(Duration telemetryInterval) {
        interval = Math.clamp(telemetryInterval.toNanos(), 5 * GAP, 30 * GAP);
    }

    synchronized void connected(long now) {
        said = now - GAP;
        due = now + interval;
    }

    synchronized void heard(boolean online) {
        due = online ? Clock.NEVER : said + GAP;
    }

    synchronized long due() {
        return due;
    }

    /** Whether to say it now. */
    synchronized boolean take(long now) {
        if (now < due) {
            return false;
        }
        said = now;
        due = now + interval;
        return true;
    }
}
