package lcdagent.fleet;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import lcdagent.daemon.telemetry.Metric;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The displays under one prefix, kept up to date from MQTT alone. What it holds is bounded, whatever is published. */
public final class Fleet implements Connection.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(Fleet.class);
    private static final int MOST_MEMBERS = 20_000;
    private static final int LARGEST_REPORT = 8 * 1024;
    private static final int LONGEST_DETAIL = 400;
    private static final int LONGEST_NAME = 64;

    private final String prefix;
    private final String filter;
    private final SortedMap<String, Member> members = new TreeMap<>();
    private long revision;
    private String problem = "Connecting to the broker.";

    /** Follows one display, or with null all of them. */
    public Fleet(String prefix, @Nullable String id) {
        this.prefix = prefix;
        filter = prefix + "/" + requireNonNullElse(id, "+") + "/";
    }

    public String prefix() {
        return prefix;
    }

    /** The members in the order of their ids; and why the broker cannot be reached, or empty if it can. */
    public record Snapshot(long revision, List<Member> members, String problem) {}

    public synchronized Snapshot snapshot() {
        return new Snapshot(revision, List.copyOf(members.values()), problem);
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
        forgetAll();
        List<String> refused = new ArrayList<>();
        // One at a time, so that a large fleet's retained messages do not overflow the broker's queue together.
        for (String kind : List.of("availability", "status", "screen", "telemetry")) {
            refused.addAll(session.subscribe(Map.of(filter + kind, 0)));
        }
        setProblem(
                refused.isEmpty()
                        ? ""
                        : session.broker() + " refused the subscription to " + String.join(", ", refused)
                                + "; allow it in the broker's access rules.");
    }

    @Override
    public void down(Broker broker, BrokerException cause) {
        setProblem(String.valueOf(cause.getMessage()));
    }

    /** A display may have been removed meanwhile. The rest come again as retained messages. */
    private synchronized void forgetAll() {
        members.clear();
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
        if (retained && topic.endsWith("/telemetry")) {
            // No agent retains it, so a bridge did, and it may be of any age.
            return;
        }
        if (levels.length == 2 && Topics.isId(levels[0]) && payload.length <= LARGEST_REPORT) {
            try {
                update(levels[0], levels[1], Text.decode(payload));
            } catch (Refusal refusal) {
                LOG.debug("Ignoring {}: {}", topic, refusal.getMessage());
            }
        }
    }

    private synchronized void update(String id, String kind, String text) {
        Member old = members.getOrDefault(id, new Member(id, null, null, null, Map.of(), 0));
        Boolean online = !kind.equals("availability")
                ? old.online()
                : text.isEmpty() ? null : Boolean.valueOf(text.equals(Topics.ONLINE));
        Member member = new Member(
                id,
                online,
                !kind.equals("status") ? old.status() : text.isEmpty() ? null : status(text),
                !kind.equals("screen") ? old.screen() : text.isEmpty() ? null : screen(text),
                // A display that is gone has no figures, so that none looks current.
                Boolean.FALSE.equals(online) ? Map.of() : kind.equals("telemetry") ? telemetry(text) : old.telemetry(),
                ++revision);
        if (member.isGone()) {
            members.remove(id);
        } else if (members.size() < MOST_MEMBERS || members.containsKey(id)) {
            members.put(id, member);
        }
        notifyAll();
    }

    private static Status status(String text) {
        JsonElement json = Json.parse(text);
        if (json instanceof JsonObject object) {
            object.asMap()
                    .replaceAll((key, value) -> value instanceof JsonPrimitive word && word.isString()
                            ? new JsonPrimitive(Text.shorten(
                                    word.getAsString(), key.equals("detail") ? LONGEST_DETAIL : LONGEST_NAME))
                            : value);
        }
        return Status.fromJson(json);
    }

    private static Screen screen(String text) {
        Screen screen = Screen.fromJson(Json.parse(text));
        if (screen.lines().size() > 4
                || screen.lines().stream().anyMatch(line -> line.codePointCount(0, line.length()) > Limits.COLUMNS)
                || !fits(screen.codes(), 4, Limits.COLUMNS, 255)
                || !fits(screen.glyphs(), 16, 11, 31)) {
            throw new Refusal("no glass has this shape");
        }
        return screen;
    }

    private static boolean fits(List<List<Integer>> table, int rows, int columns, int largest) {
        return table.size() <= rows
                && table.stream()
                        .allMatch(row -> row.size() <= columns && row.stream().allMatch(n -> n >= 0 && n <= largest));
    }

    private static Map<Metric, Double> telemetry(String text) {
        Map<Metric, Double> figures = new EnumMap<>(Metric.class);
        if (Json.parse(text) instanceof JsonObject json) {
            for (Metric metric : Metric.values()) {
                if (json.get(metric.key()) instanceof JsonPrimitive value) {
                    Readings.number(value.getAsString()).stream()
                            .filter(number -> number >= 0)
                            .forEach(number -> figures.put(metric, number));
                }
            }
        }
        return figures;
    }
}
