package lcdagent.cli.demo;

import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Align;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Line;
import lcdagent.protocol.Message;
import lcdagent.protocol.Topics;
import lcdagent.screen.actions.NavigationKey;

/** Shows the features on a display through ordinary messages, until someone else sends something to show. */
public final class Tour implements Connection.Handler {
    private static final String PAGE = "tour";
    private static final long STEP = TimeUnit.SECONDS.toNanos(4);

    private static final List<Frame> FRAMES = List.of(
            Frame.rows("lcd-agent", "Publish anything,", "and the glass", "is right ✓")
                    .withAlign(Align.CENTER),
            Frame.of(
                    Line.of("🌡 Küche").withRight("21.5°C"),
                    Line.of("💧 Łódź").withRight("48%"),
                    Line.of("🔔 Door").withRight("open"),
                    Line.of("⚡ Today").withRight("3.20€")),
            Frame.rows("Привет, мир", "Ελλάδα", "コンニチハ", "…on any ROM"),
            Frame.of(
                    Line.of("CPU  ").withBar(42),
                    Line.of("Disk ").withBar(87).withRight("87%"),
                    Line.of("Load ").withSpark(1, 1, 3, 5, 8, 5, 3, 3, 1, 3, 5, 8, 8, 5, 1),
                    Line.of("Long lines will scroll")),
            Frame.of(Line.of("{host}"), Line.big("{time}"), Line.of("{date}"))
                    .withAlign(Align.CENTER)
                    .withExpand(true));

    private final Topics topics;
    private final Connection connection;
    private final Queue<NavigationKey> pressed = new ConcurrentLinkedQueue<>();
    private volatile boolean over;
    private boolean removed;
    private int step;
    private long due = System.nanoTime();

    public Tour(Broker broker, Topics topics) {
        this.topics = topics;
        connection = new Connection(Access.anonymous(broker), Session.Identity.passing(PAGE), PAGE, this);
    }

    public Connection connection() {
        return connection;
    }

    /** Presses one of the display's keys, from any thread. */
    public void press(NavigationKey key) {
        pressed.add(key);
        connection.wake();
    }

    @Override
    public void connected(Session session) throws BrokerException {
        session.subscribe(Map.of(topics.set("#"), 0));
    }

    @Override
    public void receive(String topic, byte[] payload, boolean retained) {
        String rest = topic.substring(Math.min(topic.length(), topics.set("").length()));
        if (!rest.equals("page/" + PAGE) && !DemoMenu.TOPICS.contains(rest)) {
            over = true;
            connection.wake();
        }
    }

    @Override
    public long serve(Session session) throws BrokerException {
        for (NavigationKey key; (key = pressed.poll()) != null; ) {
            report(session, new Message(topics.set("button"), key.toString()));
        }
        if (over) {
            if (!removed) {
                send(session, new Command.DeletePage(PAGE));
                report(session, PrinterExample.IDLE);
                removed = true;
            }
            return Long.MAX_VALUE;
        }
        if (System.nanoTime() - due >= 0) {
            show(session, step++ % (FRAMES.size() + 1));
            due = System.nanoTime() + STEP;
        }
        return due - System.nanoTime();
    }

    /** The last step is the printer's configured page, which outranks the frames while the printer reports a job. */
    private void show(Session session, int index) throws BrokerException {
        if (index == FRAMES.size()) {
            for (Message message : PrinterExample.reports()) {
                report(session, message);
            }
        } else {
            // The page's low priority lets the user's first message show even before the tour has stopped.
            send(session, new Command.SetPage(PAGE, FRAMES.get(index).withPriority(-1)));
            report(session, PrinterExample.IDLE);
        }
    }

    private static void report(Session session, Message message) throws BrokerException {
        session.publish(message.topic(), message.bytes(), 0, false);
    }

    /** Retained, in case the display connects later than the tour. */
    private void send(Session session, Command command) throws BrokerException {
        Message message = topics.message(command);
        session.publish(message.topic(), message.bytes(), 1, true);
    }
}
