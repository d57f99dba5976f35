package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.time.Now;

/** Tasks for a display's thread. When it is full, messages wait in the broker; none is dropped. */
final class Inbox {
    private static final int CAPACITY_BYTES = 256 * 1024;
    private static final int BYTES_PER_TASK = 256;

    /** How long a task that is not urgent waits for others. Waking the thread costs more than most readings do. */
    private static final long GATHER = TimeUnit.MILLISECONDS.toNanos(250);

    private List<Consumer<Now>> tasks = new ArrayList<>();
    private int bytes;
    private boolean urgent;
    private boolean closed;

    /** Never waits. */
    synchronized void post(Consumer<Now> task) {
        add(task, true);
    }

    /** Waits for room for a task made from a message of this size. */
    synchronized void put(Consumer<Now> task, int size) {
        put(task, size, true);
    }

    synchronized void put(Consumer<Now> task, int size, boolean isUrgent) {
        try {
            while (bytes > CAPACITY_BYTES && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        bytes += BYTES_PER_TASK + size;
        add(task, isUrgent || bytes > CAPACITY_BYTES / 2);
    }

    private void add(Consumer<Now> task, boolean isUrgent) {
        if (!closed) {
            tasks.add(task);
            urgent |= isUrgent;
            if (isUrgent || tasks.size() == 1) {
                notifyAll();
            }
        }
    }

    /**
     * Takes every waiting task. With none, it waits for up to this long, and may return an empty list early. A task that
     * came while the caller was busy is taken at once, since its urgency was judged by the drawing before.
     */
    @SuppressWarnings("WaitNotInLoop") // The caller is the loop.
    synchronized List<Consumer<Now>> take(long nanos) throws InterruptedException {
        if (tasks.isEmpty()) {
            long start = System.nanoTime();
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
            if (!urgent && !tasks.isEmpty()) {
                TimeUnit.NANOSECONDS.timedWait(this, Math.min(GATHER, nanos - (System.nanoTime() - start)));
            }
        }
        urgent = false;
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
