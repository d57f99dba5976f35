package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.bus.Clock;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import lcdagent.screen.pages.Ledger;
import lcdagent.screen.pages.ReplayOrder;
import lcdagent.screen.pages.Value;
import org.jspecify.annotations.Nullable;

/** A display's side of MQTT: its subscriptions, where each message goes, and the publishing of its outbox. */
final class Link implements Connection.Handler {
    private static final int LONGEST_TOPIC_ECHO = 256;

    private final DisplayConfig config;
    private final Topics topics;
    /** The start of the set topics of each group, and last of the display itself. */
    private final List<String> sources;

    private final @Nullable Discovery discovery;
    private final Inbox inbox;
    private final Outbox outbox;
    private final Clock clock;
    private final DuplicateIdDetector rivals;
    private final RetainedProbe probe;
    private final Connection connection;
    private final AtomicBoolean announce = new AtomicBoolean();

    Link(Config shared, DisplayConfig config, String instance, Inbox inbox, Outbox outbox, Clock clock) {
        this.config = config;
        this.inbox = inbox;
        this.outbox = outbox;
        this.clock = clock;
        topics = new Topics(shared.prefix(), config.id());
        sources = Stream.concat(config.groups().stream(), Stream.of(config.id()))
                .map(name -> new Topics(shared.prefix(), name).set(""))
                .toList();
        discovery = shared.discoveryPrefix() == null ? null : new Discovery(shared.discoveryPrefix(), topics);
        rivals = new DuplicateIdDetector(config.id(), instance, inbox);
        probe = new RetainedProbe(topics.status(), inbox);
        connection = new Connection(
                shared.access(),
                new Session.Identity(Agent.clientId(topics), true, new Message(topics.availability(), Topics.OFFLINE)),
                config.id(),
                this);
    }

    Connection connection() {
        return connection;
    }

    @Override
    public void connecting() {
        inbox.post(new Event.Connecting());
    }

    @Override
    public void connected(Session session) throws BrokerException {
        // What is only read goes at QoS 0: a backlog of old readings would look fresh, and crowd commands out of the
        // broker's queue.
        Map<String, Integer> filters = new LinkedHashMap<>();
        sources.forEach(source -> filters.put(source + "#", 1));
        config.content().values().forEach(value -> filters.put(value.topic(), 0));
        if (discovery != null) {
            filters.put(discovery.birthTopic(), 0);
        }
        filters.put(topics.status(), 0);
        rivals.subscribing();
        probe.newSession();
        List<String> refused = session.subscribe(filters).stream()
                .filter(filter -> !filter.equals(topics.status()))
                .toList();
        inbox.post(new Event.Trouble(
                Event.Trouble.Kind.SUBSCRIPTION,
                refused.isEmpty()
                        ? ""
                        : session.broker() + " refused the subscription to " + String.join(", ", refused)
                                + "; allow it in the broker's access rules."));
        inbox.post(new Event.Connected());
        announce.set(true);
    }

    @Override
    public void receive(String topic, byte[] payload, boolean retained) {
        for (Value value : config.content().values()) {
            if (value.topic().equals(topic)) {
                inbox.put(new Event.Read(value, value.extract(payload), retained), 0);
            }
        }
        for (int source = 0; source < sources.size(); source++) {
            if (topic.startsWith(sources.get(source))) {
                command(topic, source, payload, retained);
                return;
            }
        }
        if (topics.set("").equals(topic + "/")) {
            command(topic, sources.size() - 1, payload, retained);
        } else if (retained && topic.equals(topics.status())) {
            rivals.found(payload, clock.now());
            probe.canaryFlagged();
            connection.wake();
        } else if (discovery != null
                && !retained
                && topic.equals(discovery.birthTopic())
                && Text.decode(payload).strip().equals(Topics.ONLINE)) {
            announce.set(true);
            connection.wake();
        }
    }

    private void command(String topic, int source, byte[] payload, boolean retained) {
        Event.Envelope envelope = new Event.Envelope(
                Text.shorten(topic, LONGEST_TOPIC_ECHO), source, retained, Ledger.digest(payload), clock.now());
        try {
            Command command = Codec.decode(
                    topic.substring(Math.min(topic.length(), sources.get(source).length())), payload);
            inbox.put(new Event.Received(envelope, command), payload.length);
            if (!retained && ReplayOrder.isState(command)) {
                probe.live(topic, envelope.arrival());
            }
        } catch (Refusal refusal) {
            inbox.put(
                    new Event.Unreadable(
                            envelope,
                            Result.refused(envelope.topic(), refusal.ref(), String.valueOf(refusal.getMessage()))),
                    payload.length);
        }
    }

    @Override
    public long serve(Session session) throws BrokerException {
        if (announce.getAndSet(false)) {
            if (discovery != null) {
                String model = config.module() != null
                        ? config.module().name()
                        : config.panel().geometry() + " character display";
                session.publish(
                        discovery.topic(),
                        discovery
                                .payload(model, config.panel().geometry().rows(), Agent.VERSION)
                                .getBytes(UTF_8),
                        1,
                        true);
            }
            outbox.repeat();
        }
        publish(session, clock.now());
        if (clock.now() >= probe.due()) {
            probe.ask(session, clock.now());
        }
        return Math.min(Math.min(outbox.due(), probe.due()), rivals.review(clock.now())) - clock.now();
    }

    private void publish(Session session, long now) throws BrokerException {
        for (Outbox.Item item : outbox.take(now)) {
            session.publish(item.topic(), item.payload().get(), item.qos(), item.retained());
        }
    }

    @Override
    public void down(Broker broker, BrokerException cause) {
        inbox.post(new Event.Down(cause.summary(), broker.address()));
    }

    @Override
    public void leaving(Session session) throws BrokerException {
        probe.ask(session, clock.now());
        // The retained screen is to be the last one, whatever the rate limit says.
        publish(session, clock.now() + TimeUnit.DAYS.toNanos(1));
        session.deliver(topics.availability(), Topics.OFFLINE.getBytes(UTF_8), true);
    }
}
