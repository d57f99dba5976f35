package lcdagent.platform;

/** Monotonic time, in nanoseconds. */
public interface Clock {
    long NEVER = Long.MAX_VALUE;

    long now();

    /** Returns no earlier than the deadline. */
    void await(long deadline);

    static Clock system() {
        return SystemClock.INSTANCE;
    }
}
