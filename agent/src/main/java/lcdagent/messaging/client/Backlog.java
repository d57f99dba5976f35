package lcdagent.messaging.client;

import java.util.concurrent.TimeUnit;

/**
 * Tells which commands the broker queued while the display was away. MQTT 3.1.1 does not mark them, so a command counts
 * as queued if it comes before the echo of the display's first status, or follows a queued one with no pause. The
 * SUBACK cannot serve as the mark, since Paho may report it ahead of earlier messages.
 */
final class Backlog {
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(500);

    /** Ends the backlog in any case, since a steady stream of live commands has no pause either. */
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(10);

    /** How long to wait for the echo, which never comes if the login may not read the status. */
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

    /** Takes the arrival time of each command that is not retained, and returns whether the command may have been queued. */
    synchronized boolean arrived(long now) {
        boolean waited = now < echo || now < Math.min(ends, endsAtLatest);
        if (waited) {
            ends = now + PAUSE;
        }
        return waited;
    }
}
