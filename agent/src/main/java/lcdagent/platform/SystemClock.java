package lcdagent.platform;

import java.util.concurrent.locks.LockSupport;

/** Sleeps through long waits and spins only through short ones. Starts near zero, so deadlines compare plainly. */
final class SystemClock implements Clock {
    static final SystemClock INSTANCE = new SystemClock();

    /** Linux wakes a sleeper late by its 50 µs timer slack. The waits within a frame are too short to sleep through. */
    private static final long OVERSLEEP = 50_000;

    private final long origin = System.nanoTime();

    private SystemClock() {}

    @Override
    public long now() {
        return System.nanoTime() - origin;
    }

    @Override
    public void await(long deadline) {
        for (long left = deadline - now(); left > 0; left = deadline - now()) {
            if (left > 2 * OVERSLEEP) {
                LockSupport.parkNanos(left - OVERSLEEP);
            } else {
                Thread.onSpinWait();
            }
        }
    }
}
