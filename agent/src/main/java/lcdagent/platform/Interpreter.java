package lcdagent.platform;

import java.time.Duration;

/** Allows for a Java that has no compiler, such as Debian's for 32-bit ARM. Its first run of any code takes seconds. */
public final class Interpreter {
    public static final boolean IN_USE = System.getProperty("java.vm.info", "").contains("interpreted mode");

    private static final int SLOWDOWN = 5;

    private Interpreter() {}

    /** Lengthens a time-out that covers the agent's own work as well as the wait for an answer. */
    public static Duration allow(Duration timeout) {
        return IN_USE ? timeout.multipliedBy(SLOWDOWN) : timeout;
    }
}
