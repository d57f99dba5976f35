package lcdagent.cli.preview;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import lcdagent.config.Config;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Limits;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** Subscribes to the values' topics and never publishes. Its random client id leaves the service's session alone. */
final class TopicReader implements AutoCloseable {
    private final Source.Listener listener;
    private final Runnable sessionEnded;
    private @Nullable Subscriber subscriber;

    TopicReader(Source.Listener listener, Runnable sessionEnded) {
        this.sessionEnded = sessionEnded;
        this.listener = listener;
    }

    /**
     * Replaces the topics, and keeps the connection unless the broker or the login has changed. Never waits.
     *
     * @param replayed the topics whose retained message the broker should send again, for a new value
     */
    void subscribe(Config config, Set<String> topics, Set<String> replayed) {
        Access access = topics.isEmpty() ? null : config.access();
        // Each reading of the file makes another SSLContext, so its files are compared.
        List<Object> login = access == null
                ? List.of()
                : Arrays.asList(access.brokers(), access.username(), access.password(), config.pems());
        if (subscriber != null && !subscriber.login.equals(login)) {
            subscriber.wanted = Set.of();
            subscriber.connection.stop();
            subscriber = null;
            sessionEnded.run();
        }
        if (subscriber != null) {
            subscriber.wanted = topics;
            subscriber.toReplay.addAll(replayed);
            subscriber.connection.wake();
        } else if (access != null) {
            subscriber = new Subscriber(access, login, topics);
            subscriber.connection.start();
        }
    }

    @Override
    public void close() {
        if (subscriber != null) {
            subscriber.connection.close();
        }
    }

    private final class Subscriber implements Connection.Handler {
        final List<Object> login;
        final Connection connection;
        final Set<String> toReplay = ConcurrentHashMap.newKeySet();
        volatile Set<String> wanted;

        /** Only the connection's thread uses this. */
        private final Set<String> subscribed = new HashSet<>();

        Subscriber(Access access, List<Object> login, Set<String> topics) {
            this.login = login;
            wanted = topics;
            connection = new Connection(access, Session.Identity.passing("preview"), "preview", this);
        }

        @Override
        public void connected(Session session) {
            subscribed.clear();
        }

        @Override
        public long serve(Session session) throws BrokerException {
            Set<String> topics = wanted;
            for (String topic : List.copyOf(subscribed)) {
                if (!topics.contains(topic)) {
                    session.unsubscribe(topic);
                    subscribed.remove(topic);
                }
            }
            for (String topic : topics) {
                boolean replay = toReplay.remove(topic);
                if (subscribed.add(topic) || replay) {
                    trouble(topic, "");
                    List<String> refused = session.subscribe(Map.of(topic, 0));
                    if (!refused.isEmpty()) {
                        trouble(topic, session.explainRefused(refused));
                    }
                }
            }
            return Long.MAX_VALUE;
        }

        @Override
        public void down(Broker broker, BrokerException cause) {
            sessionEnded.run();
            wanted.forEach(topic -> trouble(topic, String.valueOf(cause.getMessage())));
        }

        /** An empty reason ends the trouble. */
        private void trouble(String topic, String reason) {
            listener.failed(new Source.Topic(topic), reason);
        }

        @Override
        public int limit(String topic) {
            return Limits.READING_BYTES;
        }

        @Override
        public void receive(String topic, byte[] payload, boolean retained) {
            if (wanted.contains(topic)) {
                listener.received(new Source.Topic(topic), payload, retained ? Origin.REPLAY : Origin.LIVE);
            }
        }
    }
}
