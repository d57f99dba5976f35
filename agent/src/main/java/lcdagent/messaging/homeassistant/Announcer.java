package lcdagent.messaging.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Lookup;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a display's discovery message, and withdraws what an earlier configuration announced. The earlier
 * announcement is known from the retained status, since a display's login need not be allowed to read its discovery
 * topic.
 */
public final class Announcer {
    private static final String STATUS_KEY = "discovery";
    private static final String BUTTONS_KEY = "discovery_buttons";

    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final Topics topics;
    private final @Nullable Discovery discovery;
    private final @Nullable Access probe;
    private final CompletableFuture<Earlier> earlier = new CompletableFuture<>();
    private @Nullable DiscoveryAddress address;
    private boolean tidied;

    private record Earlier(
            Status status, List<String> buttons, @Nullable DiscoveryAddress address) {}

    /** A null {@code discovery} means only withdrawing. A null {@code probe} means no second connection. */
    public Announcer(Topics topics, @Nullable Discovery discovery, @Nullable Access probe) {
        this.topics = topics;
        this.discovery = discovery;
        this.probe = probe;
    }

    /** Takes a retained status, on any thread. Only the first counts. */
    public void found(Status status, JsonObject keys) {
        // The status of 0.1.0 does not say where it announced.
        DiscoveryAddress where = keys.get(STATUS_KEY) instanceof JsonPrimitive topic
                ? DiscoveryAddress.parse(topic.getAsString(), topics).orElse(null)
                : DiscoveryAddress.plain(
                        discovery == null ? DiscoveryAddress.DEFAULT_PREFIX : discovery.prefix(), topics);
        earlier.complete(new Earlier(status, names(keys, BUTTONS_KEY), where));
    }

    /** The names that a key of a status lists, with spaces between them. */
    public static List<String> names(JsonObject status, String key) {
        return status.get(key) instanceof JsonPrimitive names
                ? Stream.of(names.getAsString().split(" ", -1))
                        .filter(Topics::isId)
                        .toList()
                : List.of();
    }

    /** The status keys that tell a later run the discovery topic and the announced buttons. */
    public JsonObject statusKeys() {
        JsonObject keys = new JsonObject();
        keys.addProperty(STATUS_KEY, address == null ? "" : address.topic());
        if (discovery != null && !discovery.accessories().buttons().isEmpty()) {
            keys.addProperty(
                    BUTTONS_KEY, String.join(" ", discovery.accessories().buttons()));
        }
        return keys;
    }

    public void announce(Session session) throws BrokerException, InterruptedException {
        if (discovery != null) {
            address = address != null ? address : choose(discovery.prefix(), session.broker());
            publish(session, List.of());
        }
    }

    /** Withdraws what is no longer configured. There is only one attempt, since a broker may hang up on the old topic. */
    public void tidy(Session session) throws BrokerException {
        if (tidied || !earlier.isDone()) {
            return;
        }
        tidied = true;
        Earlier before = earlier.join();
        DiscoveryAddress old = before.address();
        if (old == null) {
            return;
        }
        if (address == null || !old.prefix().equals(address.prefix())) {
            session.publish(old.topic(), new byte[0], 1, true);
        } else if (discovery != null
                && !discovery.withdrawn(before.status(), before.buttons()).isEmpty()) {
            publish(session, discovery.withdrawn(before.status(), before.buttons()));
            publish(session, List.of());
        }
    }

    private void publish(Session session, List<Entity> withdrawn) throws BrokerException {
        if (discovery != null && address != null) {
            session.publish(
                    address.topic(), discovery.payload(address.id(), withdrawn).getBytes(UTF_8), 1, true);
        }
    }

    /** A display that had the plain id keeps that id, and so its entities, unless another display has the id now. */
    private DiscoveryAddress choose(String prefix, Broker broker) throws InterruptedException {
        DiscoveryAddress own = DiscoveryAddress.of(prefix, topics);
        DiscoveryAddress plain = DiscoveryAddress.plain(prefix, topics);
        if (own.equals(plain)) {
            return own;
        }
        try {
            DiscoveryAddress old =
                    earlier.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS).address();
            return plain.equals(old) && !isTaken(plain, broker) ? plain : own;
        } catch (TimeoutException | ExecutionException noEarlierRun) {
            return own;
        }
    }

    private boolean isTaken(DiscoveryAddress plain, Broker broker) throws InterruptedException {
        if (probe == null) {
            return false;
        }
        AtomicBoolean taken = new AtomicBoolean();
        List<String> topic = List.of(plain.topic());
        try (Lookup lookup = new Lookup(
                broker,
                probe,
                Session.Identity.probe(topics),
                (_, message) -> taken.set(!DiscoveryAddress.describes(message, topics)))) {
            return lookup.ask(topic) && lookup.await(topic, PATIENCE) && taken.get();
        } catch (BrokerException mayNotRead) {
            return false;
        }
    }
}
