package lcdagent.messaging.client;

import java.util.concurrent.TimeUnit;

/**
 * Tells which commands the broker kept while the display was away. MQTT 3.1.1 does not mark them, so they are taken to
 * be those that come before the echo of the display's first status, and those that follow with no pause. The SUBACK is
 * no such mark: Paho may report it ahead of messages that came before it.
 */
final class Backlog {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

    /** A steady stream has no pause either. */
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(10);

    /** For a login that may not read the status. */
    private static final long ECHO_PATIENCE = TimeUnit.SECONDS.toNanos(1);

    private long echo = Long.MAX_VALUE;
    private long endsAtLatest = Long.MAX_VALUE;
    private long ends = Long.MIN_VALUE;

    synchronized void subscribed(long now) {
        echo = now + ECHO_PATIENCE;
        endsAtLatest = now + LONGEST;
    }

    synchronized void statusEchoed() {
        echo = Long.MIN_VALUE;
    }

    synchronized void disconnected() {
        echo = Long.MAX_VALUE;
        endsAtLatest = Long.MAX_VALUE;
        ends = Long.MIN_VALUE;
    }

    /** Takes the arrival of each command that is not retained, and returns whether that one may have waited. */
    synchronized boolean arrived(long now) {
        boolean waited = now < echo || now < Math.min(ends, endsAtLatest);
        if (waited) {
            ends = now + PAUSE;
        }
        return waited;
    }
}
