package lcdagent.cli.common;

/** Keeps a command running until a signal, and then ends it cleanly. */
public final class Lifetime {
    private Lifetime() {}

    /** Runs the action on SIGTERM or Ctrl-C, and then exits with 0, where the JVM would give 143 or 130. */
    public static void onStop(Runnable action) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            action.run();
                            System.out.flush();
                            Runtime.getRuntime().halt(0);
                        },
                        "stop"));
    }

    public static int awaitStop() throws InterruptedException {
        Thread.currentThread().join();
        return 0;
    }
}
