package lcdagent.console;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.IntStream;
import lcdagent.charset.Rom;
import lcdagent.fleet.Member;
import lcdagent.picture.Color;
import lcdagent.picture.RomFont;

/** What the page's script is told. */
final class PageJson {
    private PageJson() {}

    /** All that it needs to draw a glass, and whether it may send. */
    static JsonObject setup(Gate.Sending sending) {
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

    static JsonObject member(Member member) {
        JsonObject telemetry = new JsonObject();
        member.telemetry().forEach((metric, value) -> telemetry.addProperty(metric.key(), value));
        JsonObject json = new JsonObject();
        json.addProperty("id", member.id());
        json.addProperty("online", member.isOnline());
        json.add("status", member.status() == null ? null : member.status().toJson());
        json.add("screen", member.screen() == null ? null : member.screen().toJson());
        json.add("telemetry", telemetry);
        return json;
    }
}
