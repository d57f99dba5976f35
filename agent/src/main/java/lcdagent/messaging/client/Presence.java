package lcdagent.messaging.client;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.time.Now;

/**
 * Decides when a connected display says {@code online} again. The will of an earlier connection can arrive after the
 * new {@code online}, over a bridge or from another node. A display that can read its own availability answers an
 * {@code offline} at once; any other repeats {@code online} at an interval.
 */
final class Presence {
    /** The least time between two answers, in case another publisher keeps sending {@code offline}. */
    private static final long GAP = TimeUnit.SECONDS.toNanos(1);

    private final long interval;
    private long said;
    private long due = Now.NEVER;

    Presence(Duration telemetryInterval) {
        interval = Math.clamp(telemetryInterval.toNanos(), 5 * GAP, 30 * GAP);
    }

    synchronized void connected(long now) {
        said = now - GAP;
        due = now + interval;
    }

    synchronized void heard(boolean online) {
        due = online ? Now.NEVER : said + GAP;
    }

    synchronized long due() {
        return due;
    }

    /** Whether to say {@code online} now. */
    synchronized boolean take(long now) {
        if (now < due) {
            return false;
        }
        said = now;
        due = now + interval;
        return true;
    }
}
