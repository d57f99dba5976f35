package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import lcdagent.messaging.homeassistant.Announcer;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.messaging.retained.Delivery;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.messaging.retained.RetainedProbe;
import lcdagent.platform.Clock;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** A display's side of MQTT: its subscriptions, where each message goes, and the publishing of its outbox. */
public final class DisplayClient implements Connection.Handler {
    /** Called on the connection's threads. While a call blocks, the broker holds further messages. */
    public interface Listener {
        void command(Delivery delivery, Command command, int size);

        void unreadable(Result result, int size);

        void reading(String topic, byte[] payload, boolean retained);

        void connected();

        /** The connection is down, with a few words for the glass. Any later message is from a new session. */
        void down(String summary, Broker broker);

        /** A problem that degrades the status. An empty detail clears the problem. */
        void problem(Problem problem, String detail);

        /** Home Assistant has started, and has no figures until the next telemetry. */
        void telemetryWanted();

        /** There is something new to save about retained messages. */
        void retainedChecked();
    }

    /** The key of the status that tells a console how long silence may last, in seconds. */
    public static final String INTERVAL_KEY = "telemetry_interval";

    private static final String GROUPS_KEY = "groups";
    private static final int LONGEST_TOPIC_ECHO = 256;

    private final ClientSpec spec;
    private final Topics topics;

    private final Subscriptions subscriptions;
    private final Presence presence;
    private final @Nullable Discovery discovery;
    private final Listener listener;
    private final Outbox outbox;
    private final ActionQueue actions;
    private final Backlog backlog = new Backlog();
    private final Clock clock = Clock.system();
    private final DuplicateIdDetector duplicates;
    private final @Nullable RetainedProbe probe;
    private final Announcer announcer;
    private final Connection connection;
    private final AtomicBoolean announce = new AtomicBoolean();
    private String reported = "";

    public DisplayClient(
            ClientSpec spec,
            String instance,
            RetainedMessages retained,
            Outbox outbox,
            ActionQueue actions,
            Listener listener) {
        this.actions = actions;
        this.spec = spec;
        this.outbox = outbox;
        this.listener = listener;
        topics = spec.topics();
        discovery = spec.discovery();
        subscriptions = new Subscriptions(spec);
        presence = new Presence(spec.telemetryInterval());
        duplicates = new DuplicateIdDetector(
                topics.id(), instance, detail -> listener.problem(Problem.DUPLICATE_ID, detail));
        probe = spec.probe() ? new RetainedProbe(spec.access(), topics, retained, new Probed()) : null;
        announcer = new Announcer(topics, discovery, spec.probe() ? spec.access() : null);
        Session.Identity identity = spec.cleanSession() ? identity(topics).clean() : identity(topics);
        connection = new Connection(spec.access(), identity, topics.id(), this);
    }

    public static Session.Identity identity(Topics topics) {
        return Session.Identity.of("agent", topics, true, new Message(topics.availability(), Topics.OFFLINE));
    }

    /** Replaces the values' topics. The broker is asked to replay what it retains on those in {@code replayed}. */
    public void read(Set<String> readings, Set<String> replayed) {
        subscriptions.read(readings, replayed);
        connection.wake();
    }

    public Connection connection() {
        return connection;
    }

    @Override
    public void connected(Session session) throws BrokerException {
        duplicates.subscribing();
        if (probe != null) {
            probe.connected(spec.sources(), clock.now());
        }
        subscriptions.subscribe(session);
        presence.connected(clock.now());
        backlog.subscribed(clock.now());
        actions.connected();
        listener.connected();
        announce.set(true);
    }

    @Override
    public int limit(String topic) {
        return subscriptions.isReading(topic) ? Limits.READING_BYTES : Limits.PAYLOAD_BYTES;
    }

    @Override
    public void receive(String topic, byte[] payload, boolean retained) {
        if (subscriptions.isReading(topic)) {
            listener.reading(topic, payload, retained);
        }
        if (subscriptions.source(topic) >= 0) {
            if (probe != null) {
                probe.heard(topic, retained);
            }
            command(topic, payload, retained ? Delivery.Kind.REPLAY : Delivery.Kind.LIVE);
        } else if (topic.equals(topics.availability())) {
            presence.heard(isOnline(payload));
            connection.wake();
        } else if (retained && topic.equals(topics.status())) {
            earlierStatus(payload);
            connection.wake();
        } else if (topic.equals(topics.status())) {
            backlog.statusEchoed();
        } else if (discovery != null && !retained && topic.equals(discovery.birthTopic()) && isOnline(payload)) {
            announce.set(true);
            listener.telemetryWanted();
            connection.wake();
        } else if (!subscriptions.isReading(topic) && subscriptions.stray(topic)) {
            connection.wake();
        }
    }

    /** The status that the broker retains tells what the last session left behind. */
    private void earlierStatus(byte[] payload) {
        try {
            JsonElement json = Json.parse(Text.decode(payload));
            Status status = Status.fromJson(json);
            JsonObject keys = json.getAsJsonObject();
            duplicates.found(status.instance(), clock.now());
            announcer.found(status, keys);
            Announcer.names(keys, GROUPS_KEY).forEach(subscriptions::dropGroup);
        } catch (Refusal notAStatus) {
            // Then nothing is known about an earlier run.
        }
    }

    private static boolean isOnline(byte[] payload) {
        return Text.decode(payload).strip().equals(Topics.ONLINE);
    }

    private void command(String topic, byte[] payload, Delivery.Kind kind) {
        int source = subscriptions.source(topic);
        Delivery delivery = new Delivery(
                Text.shorten(topic, LONGEST_TOPIC_ECHO), source, kind, Delivery.digest(payload), clock.now());
        boolean waited = kind == Delivery.Kind.LIVE && backlog.arrived(delivery.arrival());
        try {
            Command command = Codec.decode(subscriptions.rest(topic, source), payload);
            if (waited && command instanceof Command.PressButton) {
                throw new Refusal(
                        "this press may have been sent while the display was away, and a button never acts late; send it again");
            }
            listener.command(delivery, command, payload.length);
        } catch (Refusal refusal) {
            listener.unreadable(
                    Result.refused(delivery.topic(), refusal.ref(), String.valueOf(refusal.getMessage())),
                    payload.length);
        }
    }

    @Override
    public long serve(Session session) throws BrokerException, InterruptedException {
        actions.send(session);
        subscriptions.update(session);
        String problem = subscriptions.explain(session);
        if (!problem.equals(reported)) {
            reported = problem;
            listener.problem(Problem.SUBSCRIPTION, problem);
        }
        if (presence.take(clock.now())) {
            outbox.repeatOnline();
        }
        if (announce.getAndSet(false)) {
            announcer.announce(session);
            JsonObject keys = announcer.statusKeys();
            keys.addProperty(INTERVAL_KEY, spec.telemetryInterval().toMillis() / 1e3);
            if (!spec.groups().isEmpty()) {
                keys.addProperty(GROUPS_KEY, String.join(" ", spec.groups()));
            }
            outbox.addToStatus(keys);
            outbox.repeat();
        }
        publish(session, clock.now());
        announcer.tidy(session);
        long probeDue =
                probe == null || subscriptions.isPrefixRenamed() ? Now.NEVER : probe.serve(session, clock.now());
        return Math.min(Math.min(outbox.due(), probeDue), Math.min(presence.due(), duplicates.review(clock.now())))
                - clock.now();
    }

    private void publish(Session session, long now) throws BrokerException {
        for (Outbox.Item item : outbox.take(now)) {
            session.publish(item.topic(), item.payload().get(), item.qos(), item.retained());
        }
    }

    @Override
    public void down(Broker broker, BrokerException cause) {
        actions.disconnected();
        backlog.disconnected();
        listener.down(cause.summary(), broker);
    }

    @Override
    public void leaving(Session session) throws BrokerException {
        actions.send(session);
        // The retained screen must be the final one, so the rate limit is bypassed.
        publish(session, clock.now() + TimeUnit.DAYS.toNanos(1));
        session.deliver(topics.availability(), Topics.OFFLINE.getBytes(UTF_8), true);
        if (probe != null) {
            probe.finish(session, clock.now());
        }
    }

    private final class Probed implements RetainedProbe.Client {
        @Override
        public void replay(String topic, byte[] payload) {
            command(topic, payload, Delivery.Kind.LATE_REPLAY);
        }

        @Override
        public void answered() {
            listener.retainedChecked();
        }

        @Override
        public List<String> untried(Broker broker, boolean newSession) {
            return newSession ? subscriptions.optional(broker) : subscriptions.leftOut();
        }

        @Override
        public void tried(Broker broker, String filter, boolean granted) {
            subscriptions.tried(broker, filter, granted);
            connection.wake();
        }
    }
}
