package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Clock;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Message;
import lcdagent.protocol.Topics;

/**
 * What buttons and menus publish, on its way to the connection's thread. Each goes now or never: a door must not open
 * when the link returns.
 */
public final class ActionQueue {
    private static final int MOST_WAITING = 256;

    /** For its turn, and again for the broker's acknowledgement. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private record Waiting(String topic, String payload, boolean retained, long since, Runnable onLoss) {}

    private final Topics topics;
    private final Clock clock;
    private final Runnable onLoss;
    private final BlockingQueue<Waiting> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private boolean connected;

    /** {@code onLoss} runs, on any thread, for what was taken but not acknowledged. */
    public ActionQueue(Topics topics, Clock clock, Runnable onLoss) {
        this.topics = topics;
        this.clock = clock;
        this.onLoss = onLoss;
    }

    /** Returns false without a broker. */
    public boolean action(String topic, String payload, boolean retained) {
        return offer(new Waiting(topic, payload, retained, clock.now(), onLoss));
    }

    /** Its loss is not told, since it is sent again. */
    public void ask(Message message) {
        offer(new Waiting(message.topic(), message.payload(), false, clock.now(), () -> {}));
    }

    /** Its loss is told only if the event is all that the gesture does: turning a page needs no broker. */
    public void gesture(String button, Gesture gesture, boolean eventOnly) {
        JsonObject json = new JsonObject();
        json.addProperty("button", button);
        json.addProperty("event_type", gesture.toString());
        Runnable ifLost = eventOnly ? onLoss : () -> {};
        if (!offer(new Waiting(topics.button(), json.toString(), false, clock.now(), ifLost))) {
            ifLost.run();
        }
    }

    private synchronized boolean offer(Waiting next) {
        return connected && waiting.offer(next);
    }

    synchronized void connected() {
        connected = true;
    }

    synchronized void disconnected() {
        connected = false;
        waiting.forEach(lost -> lost.onLoss().run());
        waiting.clear();
    }

    /** Waits for the broker to acknowledge each, since a dead link looks alive until the keep-alive runs out. */
    void send(Session session) throws BrokerException {
        for (int left = waiting.size(); left > 0; left--) {
            Waiting next = waiting.element();
            if (clock.now() - next.since() > PATIENCE.toNanos()) {
                next.onLoss().run();
            } else {
                session.deliver(next.topic(), next.payload().getBytes(UTF_8), next.retained(), PATIENCE);
            }
            waiting.remove();
        }
    }
}
