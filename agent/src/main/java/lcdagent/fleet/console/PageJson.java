package lcdagent.fleet.console;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import lcdagent.daemon.telemetry.Metric;
import lcdagent.fleet.Member;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.picture.Color;
import lcdagent.screen.picture.RomFont;
import org.jspecify.annotations.Nullable;

/** What the page's script is told. */
final class PageJson {
    private static final List<Metric> SHOWN =
            List.of(Metric.BUSY_RATIO, Metric.LATENCY_P50_SECONDS, Metric.REPAIRS_TOTAL, Metric.CORRUPTIONS_TOTAL);

    private PageJson() {}

    /** All that it needs to draw a glass, and whether it may send. */
    static JsonObject setup(AccessPolicy.Sending sending) {
        JsonObject roms = new JsonObject();
        for (Rom rom : Rom.values()) {
            roms.add(
                    rom.toString(),
                    new Gson()
                            .toJsonTree(RomFont.of(rom).stream()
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

    /** The parts of a display that differ from what the page has, which for a new one is all of them. */
    static JsonObject change(@Nullable Member before, Member now) {
        JsonObject json = new JsonObject();
        if (before == null || before.isOnline() != now.isOnline()) {
            json.addProperty("online", now.isOnline());
        }
        if (before == null || !Objects.equals(before.status(), now.status())) {
            json.add("status", now.status() == null ? null : now.status().toJson());
        }
        if (before == null || !Objects.equals(before.screen(), now.screen())) {
            json.add("screen", now.screen() == null ? null : now.screen().toJson());
        }
        JsonObject figures = figures(now);
        if (before == null || !figures(before).equals(figures)) {
            json.add("telemetry", figures);
        }
        return json;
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
