package lcdagent.fleet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Lookup;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;

/**
 * Fetches, by exact topic, what is retained for displays that are heard live but were not replayed. Some brokers replay
 * nothing to a wildcard, and some clusters keep a retained message only on the node that took it.
 */
final class Backfill {
    static final List<String> KINDS = List.of("availability", "status", "screen");

    /** AWS IoT allows a connection 50 subscriptions. */
    private static final int DISPLAYS_AT_ONCE = 16;

    private static final Duration PATIENCE = Duration.ofMillis(200);
    private static final long AGAIN = TimeUnit.SECONDS.toNanos(25);

    private final String prefix;
    private final Set<String> wanted = new LinkedHashSet<>();

    /** When each display was last asked about, oldest first. */
    private final Map<String, Long> asked = new LinkedHashMap<>();

    Backfill(String prefix) {
        this.prefix = prefix;
    }

    synchronized void want(String id) {
        wanted.add(id);
    }

    /** The next few wanted displays that are still incomplete, and have not just been asked about. */
    synchronized List<String> next(Predicate<String> incomplete) {
        long now = System.nanoTime();
        asked.values().removeIf(time -> now - time > AGAIN);
        wanted.removeIf(id -> asked.containsKey(id) || !incomplete.test(id));
        List<String> ids = wanted.stream().limit(DISPLAYS_AT_ONCE).toList();
        ids.forEach(id -> asked.put(id, now));
        return ids;
    }

    /** Each display's payloads by kind. A broker that says a display is online wins over the first with any. */
    Map<String, Map<String, String>> fetch(Session session, List<String> ids) throws InterruptedException {
        Map<String, Map<String, String>> best = new HashMap<>();
        List<String> left = new ArrayList<>(ids);
        Set<Broker> brokers = new LinkedHashSet<>(List.of(session.broker()));
        brokers.addAll(session.access().brokers());
        for (Broker broker : brokers) {
            if (!left.isEmpty()) {
                fetch(broker, session.access(), List.copyOf(left)).forEach((id, texts) -> {
                    if (Topics.ONLINE.equals(texts.get("availability"))) {
                        best.put(id, texts);
                        left.remove(id);
                    }
                    best.putIfAbsent(id, texts);
                });
            }
        }
        return best;
    }

    private Map<String, Map<String, String>> fetch(Broker broker, Access access, List<String> ids)
            throws InterruptedException {
        Map<String, Map<String, String>> found = new ConcurrentHashMap<>();
        List<String> topics = ids.stream()
                .flatMap(id -> KINDS.stream().map(new Topics(prefix, id)::under))
                .toList();
        BiConsumer<String, byte[]> keep = (topic, payload) -> {
            if (topics.contains(topic)) {
                int index = topics.indexOf(topic);
                found.computeIfAbsent(ids.get(index / KINDS.size()), _ -> new ConcurrentHashMap<>())
                        .put(KINDS.get(index % KINDS.size()), Text.decode(payload));
            }
        };
        try (Lookup lookup = new Lookup(broker, access, Session.Identity.passing("lookup"), keep)) {
            lookup.ask(topics);
            lookup.await(topics, PATIENCE);
        } catch (BrokerException unreachable) {
            // Another broker may retain them, and each display is asked about again when it is next heard.
        }
        return found;
    }
}
