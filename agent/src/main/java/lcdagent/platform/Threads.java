package lcdagent.platform;

public final class Threads {
    private Threads() {}

    /** Joins a thread that has been told to end. An interrupt is put off, since the thread's files are closed next. */
    public static void awaitEnd(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
