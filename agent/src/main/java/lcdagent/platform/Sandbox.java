package lcdagent.platform;

/** The limits that the systemd unit puts on the agent, and so on its commands. */
public final class Sandbox {
    private static final boolean IS_SERVICE =
            Long.toString(ProcessHandle.current().pid()).equals(System.getenv("SYSTEMD_EXEC_PID"));

    private Sandbox() {}

    /** Returns whether systemd started this process, in which case sudo is no cure for a lack of rights. */
    static boolean isService() {
        return IS_SERVICE;
    }

    /** Returns a sentence to log after a failure. It is empty unless systemd started this process. */
    public static String hint() {
        return IS_SERVICE
                ? "If this works in a terminal, the service's user or its sandbox may be the cause; see docs/security.md."
                : "";
    }
}
