package lcdagent.sources;

/**
 * Advice for when a file or command fails because the systemd unit restricts what the agent and its commands may do.
 */
final class Sandbox {
    private static final boolean IS_SERVICE =
            Long.toString(ProcessHandle.current().pid()).equals(System.getenv("SYSTEMD_EXEC_PID"));

    private Sandbox() {}

    /**
     * Returns a sentence for the log that names the service's restrictions as a possible cause of a failure. Returns ""
     * unless systemd started the agent.
     */
    static String hint() {
        return IS_SERVICE
                ? "If this works in a terminal, the service's user or its sandbox may be the cause; see docs/security.md."
                : "";
    }
}
