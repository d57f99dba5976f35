package lcdagent.net;

import java.util.Random;
import java.util.concurrent.TimeUnit;

/**
 * The waits between attempts to reconnect, which double up to ten seconds. Each wait is shortened by a random amount,
 * so that many agents do not all reconnect at the same moment.
 */
public final class Backoff {
    private static final long FIRST = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(10);

    private final Random random;
    private long ceiling = FIRST;

    public Backoff(Random random) {
        this.random = random;
    }

    /** Returns how many nanoseconds to wait before the next attempt to connect, and lengthens the wait after that. */
    public long next() {
        long wait = random.nextLong(ceiling / 2, ceiling);
        ceiling = Math.min(LONGEST, 2 * ceiling);
        return wait;
    }

    public void reset() {
        ceiling = FIRST;
    }
}
