package lcdagent.platform;

/** Monotonic time, in nanoseconds. */
public interface Clock {

    long now();

    /** Returns no earlier than the deadline. */
    void await(long deadline);

    static Clock system() {
        return SystemClock.INSTANCE;
    }
}
