package lcdagent.fleet.console;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import lcdagent.fleet.Member;
import lcdagent.fleet.PageRemark;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Status;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.picture.Color;
import lcdagent.screen.picture.RomFont;
import org.jspecify.annotations.Nullable;

/** What the page's script is told. */
final class PageJson {
    private static final List<Metric> SHOWN = List.of(
            Metric.BUSY_RATIO,
            Metric.LATENCY_P50_SECONDS,
            Metric.MESSAGES_REJECTED_TOTAL,
            Metric.CORRUPTIONS_TOTAL,
            Metric.VALUES_FAILING);

    private static final Gson GSON = new Gson();

    private PageJson() {}

    /** The fonts and colours that the script needs to draw a glass, and whether it may send. */
    static JsonObject setup(AccessPolicy.Sending sending, String prefix) {
        JsonObject roms = new JsonObject();
        for (Rom rom : Rom.values()) {
            roms.add(
                    rom.toString(),
                    GSON.toJsonTree(RomFont.of(rom).stream()
                            .map(dots -> dots.rows(RomFont.ROWS))
                            .toList()));
        }
        JsonObject colors = new JsonObject();
        for (Color color : Color.values()) {
            JsonObject looks = new JsonObject();
            looks.add("lit", palette(color, true));
            looks.add("dark", palette(color, false));
            colors.add(color.toString(), looks);
        }
        JsonObject json = new JsonObject();
        json.addProperty("sending", sending.name().toLowerCase(Locale.ROOT));
        json.addProperty("prefix", prefix);
        json.add("roms", roms);
        json.add("colors", colors);
        return json;
    }

    private static JsonArray palette(Color color, boolean backlight) {
        JsonArray palette = new JsonArray();
        IntStream.of(color.glass(backlight), color.ghost(backlight), color.dot(backlight))
                .forEach(rgb -> palette.add("#" + HexFormat.of().toHexDigits(rgb, 6)));
        return palette;
    }

    /** The parts of a display that differ from what the page has; all parts for a new display. */
    static JsonObject change(@Nullable Member before, Member now) {
        JsonObject json = new JsonObject();
        if (before == null || before.isOnline() != now.isOnline()) {
            json.addProperty("online", now.isOnline());
        }
        if (before == null || !Objects.equals(before.status(), now.status())) {
            putIfChanged(
                    json,
                    "status",
                    before,
                    now,
                    member -> member.status() == null ? JsonNull.INSTANCE : Member.brief(member.status()));
            putIfChanged(json, "details", before, now, PageJson::details);
        }
        if (before == null || !before.refusals().equals(now.refusals())) {
            json.add("refusals", refusals(now));
        }
        if (before == null || !Objects.equals(before.screen(), now.screen())) {
            json.add("screen", now.screen() == null ? null : now.screen().toJson());
        }
        putIfChanged(json, "telemetry", before, now, PageJson::figures);
        return json;
    }

    private static void putIfChanged(
            JsonObject json, String key, @Nullable Member before, Member now, Function<Member, JsonElement> part) {
        JsonElement value = part.apply(now);
        if (before == null || !part.apply(before).equals(value)) {
            json.add(key, value);
        }
    }

    /** The lists are sent apart from the status, so that they are not sent again at each page turn. */
    private static JsonElement details(Member member) {
        Status status = member.status();
        if (status == null || member.abridged()) {
            return JsonNull.INSTANCE;
        }
        return GSON.toJsonTree(Map.of(
                "pages",
                status.pages().stream()
                        .map(page -> List.<Object>of(
                                page.name(), page.source(), page.priority(), PageRemark.of(status, page)))
                        .toList(),
                "values",
                status.values().entrySet().stream()
                        .map(value -> List.of(value.getKey(), value.getValue()))
                        .toList(),
                "buttons",
                status.buttons()));
    }

    private static JsonElement refusals(Member member) {
        return GSON.toJsonTree(member.refusals().stream()
                .map(refusal -> List.of(refusal.time().toString(), refusal.topic(), refusal.error()))
                .toList());
    }

    private static JsonObject figures(Member member) {
        JsonObject json = new JsonObject();
        SHOWN.stream()
                .filter(member.telemetry()::containsKey)
                .forEach(metric ->
                        json.addProperty(metric.key(), member.telemetry().get(metric)));
        return json;
    }
}
