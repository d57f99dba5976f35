package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Events on their way to a display's thread. When it is full, messages wait in the broker; none is dropped. */
final class Inbox {
    private static final int CAPACITY_BYTES = 256 * 1024;
    private static final int BYTES_PER_EVENT = 256;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition filled = lock.newCondition();
    private final Condition emptied = lock.newCondition();
    private List<Event> events = new ArrayList<>();
    private int bytes;
    private boolean closed;

    /** Never waits. */
    void post(Event event) {
        lock.lock();
        try {
            if (!closed) {
                events.add(event);
                filled.signal();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits for room for an event made from a message of this size. */
    void put(Event event, int size) {
        lock.lock();
        try {
            while (bytes > CAPACITY_BYTES && !closed) {
                emptied.awaitUninterruptibly();
            }
            bytes += BYTES_PER_EVENT + size;
            post(event);
        } finally {
            lock.unlock();
        }
    }

    /** All that is waiting, or nothing after the timeout. */
    List<Event> take(long nanos) throws InterruptedException {
        lock.lock();
        try {
            for (long left = nanos; events.isEmpty() && left > 0; ) {
                left = filled.awaitNanos(left);
            }
            List<Event> taken = events;
            events = new ArrayList<>();
            bytes = 0;
            emptied.signalAll();
            return taken;
        } finally {
            lock.unlock();
        }
    }

    void close() {
        lock.lock();
        try {
            closed = true;
            emptied.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
