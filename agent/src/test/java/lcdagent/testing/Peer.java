package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;

/** A publisher that also records all that it hears. */
public final class Peer implements AutoCloseable {
    private final Map<String, List<byte[]>> heard = new ConcurrentHashMap<>();
    private final Session session;

    public Peer(Access access, String... filters) throws BrokerException {
        session = Session.open(
                access.brokers().getFirst(),
                access,
                Session.Identity.passing("test"),
                (topic, payload, _) -> heard.computeIfAbsent(topic, _ -> new CopyOnWriteArrayList<>())
                        .add(payload),
                () -> {});
        for (String filter : filters) {
            session.subscribe(Map.of(filter, 1));
        }
    }

    public Session session() {
        return session;
    }

    public void send(String topic, String payload) throws BrokerException {
        session.deliver(topic, payload.getBytes(UTF_8), false);
    }

    public void retain(String topic, String payload) throws BrokerException {
        session.deliver(topic, payload.getBytes(UTF_8), true);
    }

    public List<byte[]> bytes(String topic) {
        return List.copyOf(heard.getOrDefault(topic, List.of()));
    }

    public List<String> all(String topic) {
        return bytes(topic).stream().map(payload -> new String(payload, UTF_8)).toList();
    }

    /** Fails if there has been none, so it suits {@link Eventually}. */
    public String last(String topic) {
        List<String> all = all(topic);
        assertThat(all).as(topic).isNotEmpty();
        return all.getLast();
    }

    public JsonObject json(String topic) {
        return JsonParser.parseString(last(topic)).getAsJsonObject();
    }

    /** Waits until the latest message on the topic has all of these parts. */
    public void awaitLast(String topic, String... parts) {
        Eventually.holds(() -> assertThat(last(topic)).contains(parts));
    }

    @Override
    public void close() {
        session.close();
    }
}
