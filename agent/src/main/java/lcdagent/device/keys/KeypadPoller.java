package lcdagent.device.keys;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import lcdagent.device.bus.Keypad;
import lcdagent.platform.Threads;

/** Polls a plate's keys, which have no interrupt line. Contacts settle within one period, so no bounce is seen. */
public final class KeypadPoller implements AutoCloseable {
    public static final Duration PERIOD = Duration.ofMillis(20);

    private final Keypad keypad;
    private final List<String> names;
    private final Contacts contacts;
    private final Runnable onLoss;
    private final Thread thread;
    private volatile boolean closed;

    /** {@code onLoss} runs on the poller's thread, once each time that the plate loses its set-up. */
    public KeypadPoller(Keypad keypad, List<String> names, Contacts contacts, Runnable onLoss) {
        this.keypad = keypad;
        this.names = names;
        this.contacts = contacts;
        this.onLoss = onLoss;
        thread = Thread.ofPlatform().daemon().name("keypad").unstarted(this::run);
        thread.start();
    }

    private void run() {
        int reported = 0;
        while (!closed) {
            int pressed = keypad.pressed();
            if (pressed == Keypad.LOST) {
                loseKeys();
                reported = 0;
                onLoss.run();
            } else if (pressed != reported) {
                report(pressed);
                reported = pressed;
            }
            LockSupport.parkNanos(PERIOD.toNanos());
        }
        loseKeys();
    }

    private void loseKeys() {
        for (int bit = 0; bit < names.size(); bit++) {
            contacts.lose(names.get(bit), bit);
        }
    }

    private void report(int pressed) {
        for (int bit = 0; bit < names.size(); bit++) {
            contacts.set(names.get(bit), bit, (pressed >> bit & 1) != 0);
        }
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        Threads.awaitEnd(thread);
    }
}
