package lcdagent.cli;

/** Keeps a command running until a signal, and then ends it cleanly. */
final class Lifetime {
    private Lifetime() {}

    /** Runs the action on SIGTERM or Ctrl-C, and then exits with 0, where the JVM would give 143 or 130. */
    static void onStop(Runnable action) {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            action.run();
                            System.out.flush();
                            Runtime.getRuntime().halt(0);
                        },
                        "stop"));
    }

    static int awaitStop() throws InterruptedException {
        Thread.currentThread().join();
        return 0;
    }
}
