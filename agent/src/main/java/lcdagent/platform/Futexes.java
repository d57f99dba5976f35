package lcdagent.platform;

/**
 * Since 6.17, Linux gives each process a table of waiting threads that is sized by its cores and not its threads. With
 * thousands of threads, every wake-up then searches a long chain.
 */
public final class Futexes {
    // From linux/prctl.h.
    private static final int PR_FUTEX_HASH = 78;
    private static final int PR_FUTEX_HASH_SET_SLOTS = 1;

    private Futexes() {}

    /** Asks for a slot per thread. An older kernel refuses the request, and does not have the problem. */
    public static void sizeFor(int threads) {
        if (System.getProperty("os.name").equals("Linux")) {
            new Libc().prctl(PR_FUTEX_HASH, PR_FUTEX_HASH_SET_SLOTS, 2L * Integer.highestOneBit(threads));
        }
    }
}
