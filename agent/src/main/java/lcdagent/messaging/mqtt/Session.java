package lcdagent.messaging.mqtt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.stream.IntStream;
import lcdagent.protocol.Message;
import lcdagent.protocol.Text;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.ScheduledExecutorPingSender;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection, from CONNECT until it is closed or lost. Every wait is bounded, and none may be made by a receiver. */
public final class Session implements AutoCloseable {
    /** Called on Paho's thread, one message at a time. While it blocks, the broker holds further messages. */
    public interface Receiver {
        void receive(String topic, byte[] payload, boolean retained);
    }

    /**
     * Who connects.
     *
     * @param will retained, if the connection is lost
     */
    public record Identity(
            String clientId, boolean persistent, @Nullable Message will) {
        /** For a tool that comes and goes. */
        public static Identity passing(String purpose) {
            return new Identity(
                    "lcd-" + purpose + "-"
                            + Integer.toHexString(ThreadLocalRandom.current().nextInt()),
                    false,
                    null);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(Session.class);
    /** Held, or its level would be forgotten. Whatever Paho logs also comes as an exception. */
    private static final java.util.logging.Logger PAHO_LOG = java.util.logging.Logger.getLogger("org.eclipse.paho");
    /** Paho's own timer follows the wall clock. */
    private static final ScheduledThreadPoolExecutor PINGS = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("mqtt-ping").factory());

    private static final int SUBSCRIPTION_REFUSED = 0x80;

    static {
        PAHO_LOG.setLevel(Level.OFF);
        PINGS.setRemoveOnCancelPolicy(true);
    }

    private final Broker broker;
    private final Access access;
    private final Transport transport;
    private final MqttAsyncClient client;
    private volatile @Nullable Throwable lost;

    private Session(Broker broker, Access access, String clientId) throws IOException, MqttException {
        this.broker = broker;
        this.access = access;
        transport = new Transport(broker, access);
        client =
                new MqttAsyncClient(
                        "tcp://unused", clientId, new MemoryPersistence(), new ScheduledExecutorPingSender(PINGS)) {
                    @Override
                    protected NetworkModule[] createNetworkModules(String address, MqttConnectOptions options) {
                        return new NetworkModule[] {transport};
                    }
                };
    }

    /** Connects. {@code onLoss} runs if the connection later ends by itself. */
    public static Session open(Broker broker, Access access, Identity identity, Receiver receiver, Runnable onLoss)
            throws BrokerException {
        Session session = null;
        try {
            session = new Session(broker, access, identity.clientId());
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
                    // Thrown on, it would close the connection, and the broker would send the message again.
                    LOG.error("A message on {} was dropped; please report this.", Text.quote(topic), e);
                }
            }

            @Override
            public void connectionLost(Throwable cause) {
                lost = cause;
                settled.countDown();
                onLoss.run();
            }

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(!identity.persistent());
        options.setKeepAliveInterval(access.keepAliveSeconds());
        options.setMaxInflight(1000);
        if (access.username() != null) {
            options.setUserName(access.username());
        }
        if (access.password() != null) {
            options.setPassword(access.password().reveal().toCharArray());
        }
        if (identity.will() != null) {
            options.setWill(identity.will().topic(), identity.will().bytes(), 1, true);
        }
        IMqttToken token = client.connect(options, null, new Settling(settled));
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

    /** Throws if the connection has been lost. */
    public void check() throws BrokerException {
        Throwable cause = lost;
        if (cause != null) {
            throw BrokerException.of(broker, access, cause);
        }
    }

    /** Subscribes to each filter at its QoS, and returns those that the broker refused. */
    public List<String> subscribe(Map<String, Integer> filters) throws BrokerException {
        String[] names = filters.keySet().toArray(String[]::new);
        int[] granted = complete(() -> client.subscribe(
                        names, filters.values().stream().mapToInt(qos -> qos).toArray()))
                .getGrantedQos();
        return IntStream.range(0, names.length)
                .filter(i -> i >= granted.length || granted[i] == SUBSCRIPTION_REFUSED)
                .mapToObj(i -> names[i])
                .toList();
    }

    public void unsubscribe(Collection<String> filters) throws BrokerException {
        complete(() -> client.unsubscribe(filters.toArray(String[]::new)));
    }

    /** Queues a message and returns. */
    public void publish(String topic, byte[] payload, int qos, boolean retained) throws BrokerException {
        try {
            client.publish(topic, payload, qos, retained);
        } catch (MqttException e) {
            throw failure(e);
        }
    }

    /** Publishes at QoS 1, and waits until the broker has it. */
    public void deliver(String topic, byte[] payload, boolean retained) throws BrokerException {
        complete(() -> client.publish(topic, payload, 1, retained));
    }

    /** Ends the connection so that the broker drops the will. */
    public void disconnect() throws BrokerException {
        complete(() -> client.disconnect(0));
    }

    private interface Request {
        IMqttToken start() throws MqttException;
    }

    private IMqttToken complete(Request request) throws BrokerException {
        try {
            IMqttToken token = request.start();
            token.waitForCompletion(2 * Transport.TIMEOUT.toMillis());
            return token;
        } catch (MqttException e) {
            throw failure(e);
        }
    }

    private BrokerException failure(MqttException e) {
        return BrokerException.of(broker, access, requireNonNullElse(lost, e));
    }

    /** Drops the connection, in whatever state it is, and ends its threads. */
    @Override
    public void close() {
        try {
            transport.stop();
            // Paho's close() only clears fields, under a receiver that may still be running and would die of it.
            client.disconnectForcibly(0, 0, false);
        } catch (IOException | MqttException | RuntimeException e) {
            // Paho races with its own shutdown here. With the socket closed, its threads end either way.
            LOG.debug("Closing the connection to {}", broker, e);
        }
    }
}
