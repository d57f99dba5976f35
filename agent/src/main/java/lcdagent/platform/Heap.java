package lcdagent.platform;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps resident memory near what is in use. Java 25's serial collector grows its old generation to the maximum before
 * it ever collects it, so garbage that outlives one young collection would pile up for good.
 */
public final class Heap {
    private static final AtomicLong LIMIT = new AtomicLong(9 << 20);

    /** A collection already leaves up to 40% of the heap free, so a large heap needs little room on top of that. */
    private static final long MOST_GROWTH = 8 << 20;

    private Heap() {}

    /** Collects if the heap has grown by a quarter, or by 8 MB, since the last collection. Call it after drawing. */
    public static void trim() {
        long limit = LIMIT.get();
        if (Runtime.getRuntime().totalMemory() > limit && LIMIT.compareAndSet(limit, Long.MAX_VALUE)) {
            System.gc();
            long size = Runtime.getRuntime().totalMemory();
            LIMIT.set(size + Math.min(size / 4, MOST_GROWTH));
        }
    }
}
