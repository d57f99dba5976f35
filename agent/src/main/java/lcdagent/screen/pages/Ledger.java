package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Tells a retained message that is news from a replay of one already applied.
 *
 * <p>A subscriber is not told whether a live message was retained. So each live payload counts as possibly retained
 * until the connection has asked the broker what that topic really holds. Remembering payloads for ever would be
 * wrong: ON, OFF, and then ON again while the agent was away, would lose the last.
 */
public final class Ledger {
    /** Payload digests: of the retained one (0 for none), and of the live ones that may have replaced it. */
    public record Seen(long retained, List<Long> unconfirmed) {}

    private static final int MOST_TOPICS = 2048;
    private static final int MOST_UNCONFIRMED = 16;
    private static final int MOST_EARLY = 4096;
    private static final Seen NOTHING = new Seen(0, List.of());

    private final LinkedHashMap<String, Seen> topics = new LinkedHashMap<>();
    /** For each topic asked about on this connection, the live payloads that the answer settles. */
    private final Map<String, Set<Long>> asked = new HashMap<>();

    private final Set<String> unanswered = new HashSet<>();
    /** This connection's live messages on topics not yet asked about: a session's backlog comes before the replay. */
    private final Set<Long> early = new HashSet<>();
    /** By topic, the digest of the last live payload that was refused. */
    private final Map<String, Long> refused = new HashMap<>();

    public Ledger(Map<String, Seen> saved) {
        saved.forEach(this::put);
    }

    public static long digest(byte[] payload) {
        CRC32 first = new CRC32();
        first.update(payload);
        CRC32C second = new CRC32C();
        second.update(payload);
        return first.getValue() << 32 | second.getValue() | 1;
    }

    public Map<String, Seen> snapshot() {
        return new LinkedHashMap<>(topics);
    }

    public void connected() {
        asked.clear();
        unanswered.clear();
        early.clear();
        refused.clear();
    }

    private static long key(String topic, long digest) {
        return digest ^ topic.hashCode();
    }

    /** If the topic turns out to retain this, it is still news, and is tried again on the next connection. */
    public void refused(String topic, long digest) {
        if (refused.size() < MOST_TOPICS) {
            refused.put(topic, digest);
        }
    }

    public void live(String topic, long digest) {
        refused.remove(topic);
        if (!asked.containsKey(topic) && early.size() < MOST_EARLY) {
            early.add(key(topic, digest));
        }
        Seen seen = topics.getOrDefault(topic, NOTHING);
        List<Long> unconfirmed = new ArrayList<>(seen.unconfirmed());
        if (!unconfirmed.contains(digest)) {
            unconfirmed.add(digest);
        }
        if (unconfirmed.size() > MOST_UNCONFIRMED) {
            unconfirmed.remove(1); // The first is the likeliest to be a retained default that a stream then covered.
        }
        put(topic, new Seen(seen.retained(), unconfirmed));
        asked.computeIfPresent(topic, (_, settled) -> {
            settled.remove(digest);
            return settled;
        });
    }

    /** Whether a message with the retained flag is one already applied. If so, it is noted as what the topic holds. */
    public boolean isReplay(String topic, long digest) {
        Seen seen = topics.getOrDefault(topic, NOTHING);
        if (asked.containsKey(topic)) {
            unanswered.remove(topic);
            put(topic, new Seen(digest == refused.getOrDefault(topic, 0L) ? 0 : digest, seen.unconfirmed()));
            return true;
        }
        boolean known =
                seen.retained() == digest || seen.unconfirmed().contains(digest) || early.contains(key(topic, digest));
        if (known) {
            retained(topic, digest);
        }
        return known;
    }

    /** Whether a retained message on this topic is only the answer to a question. */
    public boolean wasAsked(String topic) {
        return asked.containsKey(topic);
    }

    public void retained(String topic, long digest) {
        put(topic, new Seen(digest, List.of()));
    }

    /** The broker is about to be asked what these topics hold. */
    public void asking(Collection<String> names) {
        for (String topic : names) {
            asked.put(topic, new HashSet<>(topics.getOrDefault(topic, NOTHING).unconfirmed()));
            unanswered.add(topic);
        }
    }

    /** The broker has dealt with the question. Silence means that nothing is retained; a late answer corrects that. */
    public void answered(Collection<String> names) {
        for (String topic : names) {
            Seen seen = topics.getOrDefault(topic, NOTHING);
            Set<Long> settled = asked.getOrDefault(topic, Set.of());
            put(
                    topic,
                    new Seen(
                            unanswered.remove(topic) ? 0 : seen.retained(),
                            seen.unconfirmed().stream()
                                    .filter(digest -> !settled.contains(digest))
                                    .toList()));
        }
    }

    private void put(String topic, Seen seen) {
        topics.putLast(topic, seen);
        if (topics.size() > MOST_TOPICS) {
            asked.remove(topics.pollFirstEntry().getKey());
        }
    }
}
