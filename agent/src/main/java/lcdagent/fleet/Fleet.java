package lcdagent.fleet;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import lcdagent.messaging.client.Metric;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The displays under one prefix, kept up to date from MQTT alone. Memory use is bounded, whatever is published. */
public final class Fleet implements Connection.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(Fleet.class);
    private static final int MOST_MEMBERS = 20_000;
    /** For all the displays' pages, readings, buttons and refusals together. */
    private static final long MOST_DETAIL_BYTES = 32 << 20;

    private static final long BACKFILL_POLL = TimeUnit.SECONDS.toNanos(1);

    private final String prefix;
    private final String filter;
    private final SortedMap<String, Member> members = new TreeMap<>();
    private final Backfill backfill;

    /** The displays whose "offline" was retained, and so may date from before they moved to another node. */
    private final Set<String> offlineEarlier = new HashSet<>();

    private @Nullable Broker broker;
    private long revision;
    private long detailBytes;
    private boolean hungUpOnResults;
    private String renamed = "";
    private String problem = "Connecting to the broker.";

    /** Follows one display, or with null all of them. */
    public Fleet(String prefix, @Nullable String id) {
        this.prefix = prefix;
        backfill = new Backfill(prefix);
        filter = prefix + "/" + requireNonNullElse(id, "+") + "/";
    }

    public String prefix() {
        return prefix;
    }

    /** The members in the order of their ids. The problem says why the broker cannot be reached, or is empty. */
    public record Snapshot(long revision, List<Member> members, String problem) {}

    public synchronized Snapshot snapshot() {
        return new Snapshot(revision, List.copyOf(members.values()), problem.isEmpty() ? renamed : problem);
    }

    /** Waits until the revision is past this one, or for the timeout. */
    public synchronized Snapshot await(long seen, Duration timeout) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        for (long left = timeout.toNanos(); revision <= seen && left > 0; left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return snapshot();
    }

    @Override
    public void connected(Session session) throws BrokerException {
        List<String> refused = follow(session, List.of("availability", "status", "screen", "telemetry"));
        followResults(session);
        setProblem(session.explainRefused(refused));
    }

    /** Subscribes only to the retained topics, so that a single look needs no permission for the others. */
    void readRetained(Session session) throws BrokerException {
        setProblem(session.explainRefused(follow(session, Backfill.KINDS)));
    }

    /** Forgets all members, subscribes to these kinds of topic, and returns the filters that were refused. */
    private List<String> follow(Session session, List<String> kinds) throws BrokerException {
        synchronized (this) {
            // A display may have been removed meanwhile. The rest come again as retained messages.
            members.clear();
            offlineEarlier.clear();
            broker = session.broker();
            renamed = "";
            detailBytes = 0;
        }
        List<String> refused = new ArrayList<>();
        // One at a time, so that a large fleet's retained messages do not overflow the broker's queue together.
        for (String kind : kinds) {
            refused.addAll(session.subscribe(Map.of(filter + kind, 0)));
        }
        return refused;
    }

    /** Results are optional. If the broker hangs up on this subscription, the next connection leaves it out. */
    private void followResults(Session session) throws BrokerException {
        if (!hungUpOnResults) {
            hungUpOnResults = true;
            session.subscribe(Map.of(filter + "result", 0));
        }
        hungUpOnResults = false;
    }

    @Override
    public long serve(Session session) throws InterruptedException {
        List<String> ids = toBackfill();
        backfill.fetch(session, ids).forEach((id, texts) -> texts.forEach((kind, text) -> fill(id, kind, text)));
        return ids.isEmpty() ? BACKFILL_POLL : 0;
    }

    private synchronized List<String> toBackfill() {
        return backfill.next(this::isIncomplete);
    }

    private boolean isIncomplete(String id) {
        return members.containsKey(id) && Backfill.KINDS.stream().anyMatch(members.get(id)::lacks);
    }

    private synchronized void fill(String id, String kind, String text) {
        if (members.containsKey(id) && members.get(id).lacks(kind)) {
            hear(id, kind, text, true);
        }
    }

    @Override
    public void down(Broker broker, BrokerException cause) {
        setProblem(String.valueOf(cause.getMessage()));
    }

    private synchronized void setProblem(String next) {
        problem = next;
        revision++;
        notifyAll();
    }

    @Override
    public void receive(String topic, byte[] payload, boolean retained) {
        String[] levels = topic.startsWith(prefix + "/")
                ? topic.substring(prefix.length() + 1).split("/", -1)
                : new String[0];
        if (retained && (topic.endsWith("/telemetry") || topic.endsWith("/result"))) {
            // No agent retains telemetry or results, so a bridge retained this message, and it may be of any age.
            return;
        }
        if (levels.length == 2 && Topics.isId(levels[0]) && payload.length <= Limits.PAYLOAD_BYTES) {
            hear(levels[0], levels[1], Text.decode(payload), retained);
        } else if (Broker.isRenamed(prefix + "/#", topic)) {
            noteRenamed();
        }
    }

    private synchronized void noteRenamed() {
        if (broker != null && renamed.isEmpty()) {
            renamed = broker.explainRenamed(prefix);
            setProblem(problem);
        }
    }

    private synchronized void hear(String id, String kind, String text, boolean retained) {
        try {
            if (kind.equals("telemetry") && Reports.telemetry(text).containsKey(Metric.UPTIME_SECONDS)) {
                takeForOnline(id);
            }
            update(id, kind, text);
        } catch (Refusal refusal) {
            LOG.debug("Ignoring the {} of {}: {}", kind, id, refusal.getMessage());
        }
        if (kind.equals("availability")) {
            offlineEarlier.remove(id);
            if (retained && members.containsKey(id) && !members.get(id).isOnline()) {
                offlineEarlier.add(id);
            }
        }
        if (!retained && !text.isEmpty() && isIncomplete(id)) {
            backfill.want(id);
        }
    }

    /** Telemetry overrides a retained "offline", but not a live one, which may have overtaken the telemetry. */
    private void takeForOnline(String id) {
        if (offlineEarlier.remove(id)) {
            Backfill.KINDS.forEach(kind -> update(id, kind, ""));
        }
        if (!members.containsKey(id) || members.get(id).lacks("availability")) {
            update(id, "availability", Topics.ONLINE);
        }
    }

    private synchronized void update(String id, String kind, String text) {
        Member old = members.getOrDefault(id, Member.unknown(id));
        Member heard = old.hearing(kind, text, revision + 1);
        if (heard.revision() == old.revision() || (members.size() >= MOST_MEMBERS && !members.containsKey(id))) {
            return;
        }
        revision++;
        detailBytes -= old.detailBytes();
        if (heard.isGone()) {
            members.remove(id);
        } else {
            Member member = detailBytes + heard.detailBytes() > MOST_DETAIL_BYTES ? heard.withoutDetails() : heard;
            detailBytes += member.detailBytes();
            members.put(id, member);
        }
        notifyAll();
    }
}
