package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.screen.pages.Now;

/** Tasks for a display's thread. When it is full, messages wait in the broker; none is dropped. */
final class Inbox {
    private static final int CAPACITY_BYTES = 256 * 1024;
    private static final int BYTES_PER_TASK = 256;

    private List<Consumer<Now>> tasks = new ArrayList<>();
    private int bytes;
    private boolean closed;

    /** Never waits. */
    synchronized void post(Consumer<Now> task) {
        if (!closed) {
            tasks.add(task);
            notifyAll();
        }
    }

    /** Waits for room for a task made from a message of this size. */
    synchronized void put(Consumer<Now> task, int size) {
        try {
            while (bytes > CAPACITY_BYTES && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        bytes += BYTES_PER_TASK + size;
        post(task);
    }

    /** Takes every waiting task. With none, it waits for up to this long, and may return an empty list early. */
    @SuppressWarnings("WaitNotInLoop") // The caller is the loop.
    synchronized List<Consumer<Now>> take(long nanos) throws InterruptedException {
        if (tasks.isEmpty()) {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        }
        List<Consumer<Now>> taken = tasks;
        tasks = new ArrayList<>();
        bytes = 0;
        notifyAll();
        return taken;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
