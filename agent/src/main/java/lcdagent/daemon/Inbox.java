package lcdagent.daemon;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.time.Now;

/** The tasks that wait for a display's thread. When the inbox is full, messages wait in the broker, and none is dropped. */
final class Inbox {
    private static final int CAPACITY_BYTES = 256 * 1024;
    private static final int BYTES_PER_TASK = 256;

    private List<Consumer<Now>> tasks = new ArrayList<>();
    private int bytes;
    private boolean closed;

    /** How long, in nanoseconds, the queued tasks may be held back so that later tasks can share their wake-up. */
    private long allowedWait = Long.MAX_VALUE;

    /** Adds a task that is to run at once. The caller never blocks, even if the inbox is full. */
    synchronized void post(Consumer<Now> task) {
        add(task, 0);
    }

    /**
     * Adds a task that was made from a message of this many bytes. While the inbox is full, the caller waits.
     *
     * @param mayWait how long the task may be held back, so that several tasks share one wake-up of the thread
     */
    synchronized void put(Consumer<Now> task, int size, Duration mayWait) {
        try {
            while (bytes > CAPACITY_BYTES && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        bytes += BYTES_PER_TASK + size;
        add(task, bytes > CAPACITY_BYTES / 2 ? 0 : mayWait.toNanos());
    }

    private void add(Consumer<Now> task, long mayWait) {
        if (!closed) {
            tasks.add(task);
            if (mayWait < allowedWait) {
                allowedWait = mayWait;
                notifyAll();
            }
        }
    }

    /**
     * Removes and returns every queued task. If the inbox is empty, waits for up to this many nanoseconds, and may
     * return an empty list early. A task that came while the caller was busy is never held back, since the decision to
     * delay that task rests on a drawing that is now out of date.
     */
    @SuppressWarnings("WaitNotInLoop") // The caller repeats this wait in its own loop.
    synchronized List<Consumer<Now>> take(long nanos) throws InterruptedException {
        if (tasks.isEmpty()) {
            long start = System.nanoTime();
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
            if (!tasks.isEmpty()) {
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(allowedWait, nanos - (System.nanoTime() - start)));
            }
        }
        List<Consumer<Now>> taken = tasks;
        tasks = new ArrayList<>();
        bytes = 0;
        allowedWait = Long.MAX_VALUE;
        notifyAll();
        return taken;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }
}
