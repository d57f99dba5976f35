package lcdagent.fleet;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Result;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/**
 * One display as last heard.
 *
 * @param online null until its availability is known
 * @param refusals the last few, newest first
 * @param abridged whether its pages, readings and buttons were dropped for want of room
 * @param revision rises with each change anywhere in the fleet
 */
public record Member(
        String id,
        @Nullable Boolean online,
        @Nullable Status status,
        @Nullable Screen screen,
        Map<Metric, Double> telemetry,
        Heartbeat heartbeat,
        List<Refused> refusals,
        boolean abridged,
        long revision) {
    private static final int MOST_REFUSALS = 5;
    /** About what a string and its place in a collection take, beside the characters. */
    private static final int STRING_BYTES = 64;

    /** A message that the display refused, and when the refusal was heard. */
    public record Refused(Instant time, String topic, String error) {}

    static Member unknown(String id) {
        return new Member(id, null, null, null, Map.of(), Heartbeat.first(System.nanoTime()), List.of(), false, 0);
    }

    /** A display that has answered without a broker. */
    public static Member online(Status status, Screen screen) {
        return new Member(
                status.id(), true, status, screen, Map.of(), Heartbeat.first(System.nanoTime()), List.of(), false, 0);
    }

    /** A configured display that has not answered. */
    public static Member offline(String id) {
        return unknown(id).hearing("availability", Topics.OFFLINE, 0);
    }

    public boolean isOnline() {
        return Boolean.TRUE.equals(online);
    }

    /** Whether the broker no longer retains anything for this display. */
    boolean isGone() {
        return online == null && status == null && screen == null;
    }

    /** Whether the retained topic that ends in {@code kind} has not been heard. */
    boolean lacks(String kind) {
        return (kind.equals("availability") ? online : kind.equals("status") ? status : screen) == null;
    }

    /** This member after a message on the topic that ends in {@code kind}. A result that is ok changes nothing. */
    Member hearing(String kind, String text, long next) {
        if (kind.equals("result")) {
            Result result = Reports.result(text);
            return result.ok() ? this : refusing(result, next);
        }
        Boolean up = !kind.equals("availability")
                ? online
                : text.isEmpty() ? null : Boolean.valueOf(text.equals(Topics.ONLINE));
        return new Member(
                id,
                up,
                !kind.equals("status") ? status : text.isEmpty() ? null : Reports.status(text),
                !kind.equals("screen") ? screen : text.isEmpty() ? null : Reports.screen(text),
                // An offline display has no figures, so that old ones cannot pass for current.
                Boolean.FALSE.equals(up) ? Map.of() : kind.equals("telemetry") ? Reports.telemetry(text) : telemetry,
                heartbeat.hearing(kind, text, System.nanoTime()),
                refusals,
                abridged && !kind.equals("status"),
                next);
    }

    private Member refusing(Result result, long next) {
        Refused newest = new Refused(Instant.now(), result.topic(), requireNonNullElse(result.error(), ""));
        List<Refused> last = Stream.concat(Stream.of(newest), refusals.stream())
                .limit(MOST_REFUSALS)
                .toList();
        return new Member(id, online, status, screen, telemetry, heartbeat, last, abridged, next);
    }

    /** Roughly the memory of the parts that {@link #withoutDetails} drops. */
    long detailBytes() {
        List<String> texts = new ArrayList<>();
        refusals.forEach(refusal -> Collections.addAll(texts, refusal.topic(), refusal.error()));
        if (status != null) {
            status.values().forEach((name, state) -> Collections.addAll(texts, name, state));
            status.pages().forEach(page -> Collections.addAll(texts, page.name(), page.source()));
            texts.addAll(status.buttons());
            status.sentLines().forEach(line -> texts.add(line.toString()));
        }
        return texts.stream()
                .mapToLong(text -> STRING_BYTES + 2L * text.length())
                .sum();
    }

    Member withoutDetails() {
        Status brief = status == null ? null : Status.fromJson(brief(status));
        return new Member(id, online, brief, screen, telemetry, heartbeat, List.of(), true, revision);
    }

    /** The status without its lists, which are large and seldom change. */
    public static JsonObject brief(Status status) {
        JsonObject json = status.toJson();
        List.of("values", "pages", "buttons", "sent_lines").forEach(json::remove);
        return json;
    }
}
