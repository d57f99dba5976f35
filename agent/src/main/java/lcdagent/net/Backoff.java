package lcdagent.net;

import java.util.Random;
import java.util.concurrent.TimeUnit;

/** Waits that double up to ten seconds, each cut by a random part so that a fleet does not return in step. */
public final class Backoff {
    private static final long FIRST = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST = TimeUnit.SECONDS.toNanos(10);

    private final Random random;
    private long ceiling = FIRST;

    public Backoff(Random random) {
        this.random = random;
    }

    public long next() {
        long wait = random.nextLong(ceiling / 2, ceiling);
        ceiling = Math.min(LONGEST, 2 * ceiling);
        return wait;
    }

    public void reset() {
        ceiling = FIRST;
    }
}
