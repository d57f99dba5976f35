package lcdagent.platform;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps resident memory near what is in use. Java 25's serial collector grows its old generation to the maximum before
 * it ever collects it, so garbage that outlives one young collection would pile up for good.
 */
public final class Heap {
    private static final AtomicLong LIMIT = new AtomicLong(9 << 20);

    private Heap() {}

    /** Collects if the heap has grown by a quarter since the last collection. To be called when the glass is up to date. */
    public static void trim() {
        long limit = LIMIT.get();
        if (Runtime.getRuntime().totalMemory() > limit && LIMIT.compareAndSet(limit, Long.MAX_VALUE)) {
            System.gc();
            LIMIT.set(Runtime.getRuntime().totalMemory() * 5 / 4);
        }
    }
}
