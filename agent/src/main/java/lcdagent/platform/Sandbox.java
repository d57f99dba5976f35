package lcdagent.platform;

/** The limits that the systemd unit puts on the agent, and so on its commands. */
public final class Sandbox {
    private static final boolean IS_SERVICE =
            Long.toString(ProcessHandle.current().pid()).equals(System.getenv("SYSTEMD_EXEC_PID"));

    private static final String HINT =
            "If this works in a terminal, the service's user or its sandbox may be the cause:"
                    + " its /tmp and its home are not yours. See /usr/share/doc/lcd-agent/docs/troubleshooting.md.";

    private Sandbox() {}

    /** Returns whether systemd started this process, in which case sudo is no cure for a lack of rights. */
    static boolean isService() {
        return IS_SERVICE;
    }

    /** Adds to the text of a failure that the sandbox may be its cause, if systemd started this process. */
    public static String withHint(String failure) {
        return IS_SERVICE ? (failure + " " + HINT).strip() : failure;
    }
}
