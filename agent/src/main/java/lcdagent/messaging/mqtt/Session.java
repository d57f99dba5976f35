package lcdagent.messaging.mqtt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Message;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, from CONNECT until it is closed or lost. Every wait is bounded, and none may be made by a receiver. */
public final class Session implements AutoCloseable {
    /** Called on Paho's thread, one message at a time. While it blocks, the broker holds further messages. */
    public interface Receiver {
        void receive(String topic, byte[] payload, boolean retained);

        /** A payload on this topic is cut one byte past this size. Called on any thread. */
        default int limit(String topic) {
            return Limits.PAYLOAD_BYTES;
        }
    }

    /**
     * Who connects.
     *
     * @param will retained, if the connection is lost
     */
    public record Identity(
            String clientId, boolean persistent, @Nullable Message will) {
        /** For a display. The id has no slash, which would keep Mosquitto's pattern rules from applying. */
        public static Identity of(String purpose, Topics topics, boolean persistent, @Nullable Message will) {
            return new Identity(
                    "lcd-" + purpose + "." + topics.prefix().replace('/', '.') + "." + topics.id(), persistent, will);
        }

        /** For a display's second connection, the {@link Lookup}. */
        public static Identity probe(Topics topics) {
            return of("probe", topics, false, null);
        }

        /** This identity with a clean session, so that the broker keeps nothing between connections. */
        public Identity clean() {
            return new Identity(clientId, false, will);
        }

        /** A random id and a clean session, for a short-lived tool. */
        public static Identity passing(String purpose) {
            return new Identity(
                    "lcd-" + purpose + "-"
                            + Integer.toHexString(ThreadLocalRandom.current().nextInt()),
                    false,
                    null);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    private static final TroubleLog DROPPED = new TroubleLog("mqtt");
    private static final Duration PATIENCE = Transport.TIMEOUT.multipliedBy(2);
    private static final int SUBSCRIPTION_REFUSED = 0x80;
    /** AWS IoT takes no more in one SUBSCRIBE. */
    private static final int FILTERS_PER_PACKET = 8;

    private final Broker broker;
    private final Access access;
    private final Transport transport;
    private final PahoClient client;

    /** Whether the broker has ever taken a message on each topic. If so, a hang-up is not blamed on the topic. */
    private final Map<String, Boolean> taken = new ConcurrentSkipListMap<>();

    private volatile @Nullable Throwable lost;

    private Session(Broker broker, Access access, String clientId, Receiver receiver)
            throws IOException, MqttException {
        this.broker = broker;
        this.access = access;
        transport = new Transport(broker, access, receiver::limit);
        client = new PahoClient(clientId, transport);
    }

    /** Connects. {@code onLoss} runs if the connection later ends by itself. */
    public static Session open(Broker broker, Access access, Identity identity, Receiver receiver, Runnable onLoss)
            throws BrokerException {
        Session session = null;
        try {
            session = new Session(broker, access, identity.clientId(), receiver);
            session.connect(identity, receiver, onLoss);
            return session;
        } catch (IOException | MqttException | InterruptedException e) {
            if (session != null) {
                session.close();
            }
            throw BrokerException.whileOpening(broker, access, e);
        }
    }

    /** For a tool that runs once: connects to the first broker that answers. */
    public static Session openAny(Access access, Identity identity, Receiver receiver) throws BrokerException {
        BrokerException first = null;
        for (Broker broker : access.brokers()) {
            try {
                return open(broker, access, identity, receiver, () -> {});
            } catch (BrokerException e) {
                first = requireNonNullElse(first, e);
            }
        }
        throw requireNonNull(first);
    }

    private void connect(Identity identity, Receiver receiver, Runnable onLoss)
            throws MqttException, InterruptedException {
        // Paho never finishes the token if the broker hangs up right after its CONNACK.
        CountDownLatch settled = new CountDownLatch(1);
        client.setCallback(new MqttCallback() {
            @Override
            public void messageArrived(String topic, MqttMessage message) {
                try {
                    receiver.receive(topic, message.getPayload(), message.isRetained());
                } catch (RuntimeException e) {
                    // Paho would close the connection on an exception, and the broker would resend the message.
                    DROPPED.error("A message on " + Text.quote(topic) + " was dropped; please report this.", e);
                } finally {
                    transport.handled();
                }
            }

            @Override
            public void connectionLost(Throwable cause) {
                lost = cause;
                settled.countDown();
                onLoss.run();
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {
                if (token.getException() == null) {
                    taken.put(token.getTopics()[0], true);
                }
            }
        });
        IMqttToken token = client.connect(PahoClient.options(access, identity), null, new Settling(settled));
        transport.hurryUntilConnectIsSent();
        if (!settled.await(Transport.TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new MqttException(MqttException.REASON_CODE_CLIENT_TIMEOUT);
        }
        Throwable cause = lost;
        if (cause != null) {
            throw new MqttException(cause);
        }
        token.waitForCompletion(Transport.TIMEOUT.toMillis());
    }

    private record Settling(CountDownLatch settled) implements IMqttActionListener {
        @Override
        public void onSuccess(IMqttToken token) {
            settled.countDown();
        }

        @Override
        public void onFailure(IMqttToken token, Throwable cause) {
            settled.countDown();
        }
    }

    public Broker broker() {
        return broker;
    }

    public Access access() {
        return access;
    }

    public boolean isUp() {
        return lost == null && client.isConnected();
    }

    /** Throws if the connection has been lost. */
    public void check() throws BrokerException {
        Throwable cause = lost;
        if (cause != null) {
            throw failure(cause);
        }
    }

    /** Subscribes to each filter at its QoS, and returns those that the broker refused. */
    public List<String> subscribe(Map<String, Integer> filters) throws BrokerException {
        List<String> refused = new ArrayList<>();
        for (List<String> names : filters.keySet().stream()
                .gather(Gatherers.windowFixed(FILTERS_PER_PACKET))
                .toList()) {
            int[] granted = complete(
                            "the subscription to " + String.join(", ", names),
                            () -> client.subscribe(
                                    names.toArray(String[]::new),
                                    names.stream().mapToInt(filters::get).toArray()))
                    .getGrantedQos();
            IntStream.range(0, names.size())
                    .filter(i -> i >= granted.length || granted[i] == SUBSCRIPTION_REFUSED)
                    .forEach(i -> refused.add(names.get(i)));
        }
        return refused;
    }

    /** A sentence about the filters that {@link #subscribe} returned; empty if there were none. */
    public String explainRefused(List<String> filters) {
        return filters.isEmpty()
                ? ""
                : broker + " refused the subscription to " + String.join(", ", filters)
                        + "; allow it in the broker's access rules.";
    }

    public void unsubscribe(String filter) throws BrokerException {
        complete("the end of the subscription to " + filter, () -> client.unsubscribe(filter));
    }

    /** Queues a message and returns. */
    public void publish(String topic, byte[] payload, int qos, boolean retained) throws BrokerException {
        send(topic, payload, qos, retained);
    }

    private IMqttToken send(String topic, byte[] payload, int qos, boolean retained) throws BrokerException {
        check();
        try {
            taken.putIfAbsent(topic, false);
            return client.publish(topic, payload, qos, retained);
        } catch (MqttException e) {
            throw failure(e);
        }
    }

    /** Publishes at QoS 1, and waits until the broker has it. */
    public void deliver(String topic, byte[] payload, boolean retained) throws BrokerException {
        deliver(topic, payload, retained, PATIENCE);
    }

    /** Throws if no acknowledgement comes in time. Closing the session then discards what is still unsent. */
    public void deliver(String topic, byte[] payload, boolean retained, Duration patience) throws BrokerException {
        transport.discardUnsentOnStop(true);
        try {
            send(topic, payload, 1, retained).waitForCompletion(patience.toMillis());
        } catch (MqttException e) {
            throw failure(e);
        }
        taken.put(topic, true);
        transport.discardUnsentOnStop(false);
    }

    /** Ends the connection so that the broker drops the will. */
    public void disconnect() throws BrokerException {
        complete("the goodbye", () -> client.disconnect(0));
    }

    /** Disconnects if possible, and closes. For a session with no will, where a missed DISCONNECT does no harm. */
    public void leave() {
        try {
            disconnect();
        } catch (BrokerException alreadyLost) {
            LOG.debug("Leaving {}", broker, alreadyLost);
        }
        close();
    }

    private interface Request {
        IMqttToken start() throws MqttException;
    }

    private IMqttToken complete(String name, Request request) throws BrokerException {
        check();
        try {
            IMqttToken token = request.start();
            token.waitForCompletion(PATIENCE.toMillis());
            return token;
        } catch (MqttException e) {
            throw failure(e).during(broker, name);
        }
    }

    private BrokerException failure(Throwable cause) {
        BrokerException failure = BrokerException.of(broker, access, requireNonNullElse(lost, cause));
        String topics = taken.entrySet().stream()
                .filter(topic -> !topic.getValue())
                .map(Map.Entry::getKey)
                .limit(5)
                .collect(Collectors.joining(" or "));
        return topics.isEmpty() ? failure : failure.during(broker, "a message to " + topics);
    }

    /** Drops the connection in any state, and ends Paho's threads. */
    @Override
    public void close() {
        try {
            transport.stop();
            // Paho's close() only clears fields, which would crash a receiver that is still running.
            client.disconnectForcibly(0, 0, false);
        } catch (IOException | MqttException | RuntimeException e) {
            // Paho races with its own shutdown here. With the socket closed, its threads end either way.
            LOG.debug("Closing the connection to {}", broker, e);
        }
    }
}
