package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Clock;

/**
 * What buttons and menus publish, on its way to the connection's thread. Each goes now or never: a door must not open
 * when the link returns.
 */
public final class ActionQueue {
    private static final int MOST_WAITING = 256;

    /** How long a message may wait in the queue, and then how long for the broker's acknowledgement. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** Told once, on any thread. */
    public interface Confirmation {
        void ended(boolean acknowledged);
    }

    private record Waiting(String topic, String payload, boolean retained, long since, Confirmation confirmation) {}

    private final Clock clock;
    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private boolean connected;

    public ActionQueue(Clock clock) {
        this.clock = clock;
    }

    /**
     * Queues a message, which is sent when the display next wakes its connection. Returns false without a broker, and
     * then tells the confirmation nothing.
     */
    public synchronized boolean action(String topic, String payload, boolean retained, Confirmation confirmation) {
        return connected && waiting.offer(new Waiting(topic, payload, retained, clock.now(), confirmation));
    }

    synchronized void connected() {
        connected = true;
    }

    synchronized void disconnected() {
        connected = false;
        waiting.forEach(lost -> lost.confirmation().ended(false));
        waiting.clear();
    }

    /** Waits for the broker to acknowledge each, since a dead link looks alive until the keep-alive runs out. */
    void send(Session session) throws BrokerException {
        for (int left = waiting.size(); left > 0; left--) {
            Waiting next = waiting.element();
            boolean inTime = clock.now() - next.since() <= PATIENCE.toNanos();
            if (inTime) {
                session.deliver(next.topic(), next.payload().getBytes(UTF_8), next.retained(), PATIENCE);
            }
            waiting.remove().confirmation().ended(inTime);
        }
    }
}
