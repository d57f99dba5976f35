package lcdagent.sources;

/** The limits that the systemd unit puts on the agent, and so on its commands. */
final class Sandbox {
    private static final boolean IS_SERVICE =
            Long.toString(ProcessHandle.current().pid()).equals(System.getenv("SYSTEMD_EXEC_PID"));

    private Sandbox() {}

    /** For the log. Empty unless systemd started this process. */
    static String hint() {
        return IS_SERVICE
                ? "If this works in a terminal, the service's user or its sandbox may be the cause; see docs/security.md."
                : "";
    }
}
