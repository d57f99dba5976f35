package lcdagent.messaging.client;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Topics;

/**
 * What a display subscribes to. No two filters overlap, since a broker may send one copy of a message for each matching
 * filter.
 *
 * <p>Some brokers hang up on a forbidden filter. After a hang-up the filters are sent one by one, and the filter that
 * causes the next hang-up is left out until the probe finds it allowed. The display's own availability is always tried
 * by the probe first, since a login may be allowed to write that topic but not to read it.
 */
final class Subscriptions {
    private static final int MOST_STRAYS = 1000;

    private final Topics topics;

    /** The start of the set topics of each group, and last of the display itself. */
    private final List<String> sources;

    private final List<String> alwaysRead;
    private volatile Set<String> readings = Set.of();
    private volatile Map<String, Integer> filters = Map.of();

    /** For each broker that has hung up since its last good session, the filters that caused a hang-up. */
    private final Map<Broker, Set<String>> blamed = new HashMap<>();

    private final Set<Broker> hidingAvailability = ConcurrentHashMap.newKeySet();
    private final Set<String> leftOut = new ConcurrentSkipListSet<>();
    private final Queue<String> wanted = new ConcurrentLinkedQueue<>();
    private final Queue<String> dropped = new ConcurrentLinkedQueue<>();

    /** Topics that matched no filter. Each is unsubscribed only once, since a broker may keep sending it. */
    private final Set<String> strays = ConcurrentHashMap.newKeySet();

    private List<String> refused = List.of();
    private volatile String renamed = "";

    Subscriptions(ClientSpec spec) {
        topics = spec.topics();
        sources = spec.sources().stream().map(source -> source.set("")).toList();
        Discovery discovery = spec.discovery();
        alwaysRead = discovery == null ? List.of(topics.status()) : List.of(discovery.birthTopic(), topics.status());
        read(spec.readings(), Set.of());
    }

    /** Takes effect at the next {@link #update}. The topics in {@code replayed} are always subscribed to again. */
    void read(Set<String> nextReadings, Set<String> replayed) {
        Map<String, Integer> before = filters;
        Map<String, Integer> next = new LinkedHashMap<>();
        sources.forEach(source -> next.put(source + "#", 1));
        // Readings use QoS 0: queued ones would look fresh, and would crowd commands out of the broker's queue.
        Stream.concat(nextReadings.stream(), alwaysRead.stream())
                .filter(topic -> source(topic) < 0)
                .forEach(topic -> next.put(topic, 0));
        readings = nextReadings;
        filters = next;
        before.keySet().stream().filter(filter -> !next.containsKey(filter)).forEach(dropped::add);
        replayed.stream().filter(next::containsKey).forEach(wanted::add);
    }

    boolean isReading(String topic) {
        return readings.contains(topic);
    }

    /** The index of the source whose set/# matches the topic, or -1. That filter also matches a bare "set". */
    int source(String topic) {
        String folder = topic + "/";
        for (int i = 0; i < sources.size(); i++) {
            if (folder.startsWith(sources.get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** What follows set/. */
    String rest(String topic, int source) {
        return topic.substring(Math.min(topic.length(), sources.get(source).length()));
    }

    void subscribe(Session session) throws BrokerException {
        Broker broker = session.broker();
        Set<String> culprits = blamed.get(broker);
        renamed = "";
        wanted.clear();
        strays.clear();
        try {
            refused = culprits == null ? session.subscribe(filters) : subscribeSingly(session, culprits);
        } catch (BrokerException e) {
            if (e.isHangUp()) {
                blamed.putIfAbsent(broker, new HashSet<>());
            }
            throw e;
        }
        blamed.remove(broker);
        leftOut.clear();
        leftOut.addAll(requireNonNullElse(culprits, Set.of()));
    }

    private List<String> subscribeSingly(Session session, Set<String> culprits) throws BrokerException {
        List<String> denied = new ArrayList<>();
        for (Map.Entry<String, Integer> filter : filters.entrySet()) {
            session.check();
            try {
                if (!culprits.contains(filter.getKey())) {
                    denied.addAll(session.subscribe(Map.ofEntries(filter)));
                }
            } catch (BrokerException e) {
                if (e.isHangUp()) {
                    culprits.add(filter.getKey());
                }
                throw e;
            }
        }
        return denied;
    }

    /** The filters that the probe is to try at the start of a session. */
    List<String> optional(Broker broker) {
        return hidingAvailability.contains(broker) ? List.of() : List.of(topics.availability());
    }

    /** The filters that the probe is to try again now and then. */
    List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    /** Takes the probe's result for one filter, on the probe's thread. */
    void tried(Broker broker, String filter, boolean granted) {
        if (granted) {
            wanted.add(filter);
        } else if (filter.equals(topics.availability())) {
            hidingAvailability.add(broker);
        }
    }

    /** Makes the changes that the probe or a reload has asked for. */
    void update(Session session) throws BrokerException {
        for (String filter = dropped.poll(); filter != null; filter = dropped.poll()) {
            if (!isFollowed(filter) && !leftOut.remove(filter)) {
                session.unsubscribe(filter);
            }
        }
        for (String filter = wanted.poll(); filter != null; filter = wanted.poll()) {
            if (!isFollowed(filter)) {
                continue; // A later reload has dropped it.
            }
            if (session.subscribe(Map.of(filter, filters.getOrDefault(filter, 0)))
                    .isEmpty()) {
                leftOut.remove(filter);
            } else if (filters.containsKey(filter)) {
                leftOut.add(filter);
            }
        }
    }

    private boolean isFollowed(String filter) {
        return filters.containsKey(filter) || filter.equals(topics.availability());
    }

    /** Unsubscribes from a group of an earlier configuration, unless the display is still in that group. */
    void dropGroup(String group) {
        dropped.add(new Topics(topics.prefix(), group).set("#"));
    }

    /**
     * Takes the topic of a message that matches no filter, and returns whether {@link #update} has work to do. Either the
     * broker has renamed the topic, or its session has kept the subscription of a removed value or group.
     */
    boolean stray(String topic) {
        Optional<String> dotted = filters.keySet().stream()
                .filter(filter -> Broker.isRenamed(filter, topic))
                .findFirst();
        if (dotted.isPresent()) {
            boolean first = renamed.isEmpty();
            renamed = first ? dotted.get() : renamed;
            return first;
        }
        if (!topic.matches("[^#+]+") || strays.size() >= MOST_STRAYS || !strays.add(topic)) {
            return false;
        }
        dropped.add(topic);
        Matcher command = Pattern.compile(Pattern.quote(topics.prefix()) + "/[^/]+/set(?=/|$)")
                .matcher(topic);
        if (command.lookingAt()) {
            dropped.add(command.group() + "/#");
        }
        return true;
    }

    /** Whether the broker renames even the display's own topics, because the prefix has a dot. */
    boolean isPrefixRenamed() {
        return renamed.startsWith(topics.prefix() + "/") && topics.prefix().contains(".");
    }

    /** The trouble with the subscriptions, or empty. A refusal of the display's own status is harmless, and is left out. */
    String explain(Session session) {
        List<String> missing = Stream.concat(refused.stream(), leftOut.stream())
                .filter(filter -> filters.containsKey(filter) && !filter.equals(topics.status()))
                .toList();
        String dotted = renamed;
        return (session.explainRefused(missing) + " "
                        + (dotted.isEmpty() ? "" : session.broker().explainRenamed(dotted)))
                .strip();
    }
}
