package lcdagent.daemon.state;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import lcdagent.platform.Heap;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Rgb;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Page;
import lcdagent.time.Now;

/** Reads and writes the state file's format. A file of any release must always open, so add to the format or migrate it. */
final class StateJson {
    static final int VERSION = 1;

    /**
     * Holds what was read from a state file.
     *
     * @param timesText a copy of the file without the readings' data, which may be large. The copy is kept so that ages
     *     and lifetimes can be worked out again if the wall clock is corrected after the start.
     */
    record Opened(Saved saved, String timesText) {}

    private StateJson() {}

    static void write(Writer text, Saved saved, Now now) throws IOException {
        JsonObject pages = new JsonObject();
        new TreeMap<>(saved.content().pages()).forEach((name, page) -> pages.add(name, write(page, now)));
        JsonObject glyphs = new JsonObject();
        saved.content().glyphs().forEach((name, glyph) -> glyphs.add(name, glyph.toJson()));
        JsonObject applied = new JsonObject();
        saved.applied().forEach((topic, list) -> {
            JsonArray digests = new JsonArray();
            list.forEach(digest -> digests.add(Long.toHexString(digest)));
            applied.add(topic, digests);
        });
        JsonObject json = new JsonObject();
        json.addProperty("version", VERSION);
        json.addProperty("backlight", saved.content().backlight());
        Dimming dimming = saved.content().dimming();
        if (dimming.percent() != null) {
            json.addProperty("brightness", dimming.percent());
        }
        if (dimming.color() != null) {
            json.addProperty("backlight_color", dimming.color().toString());
        }
        json.addProperty("power", saved.content().power());
        json.add("pages", pages);
        json.add("glyphs", glyphs);
        json.add("applied", applied);
        JsonWriter out = new JsonWriter(text).beginObject();
        for (Map.Entry<String, JsonElement> entry : json.entrySet()) {
            out.name(entry.getKey()).jsonValue(entry.getValue().toString());
        }
        if (!saved.readings().isEmpty()) {
            out.name("readings").beginObject();
            for (Map.Entry<String, Saved.Defined> entry : saved.readings().entrySet()) {
                ReadingJson.write(out.name(entry.getKey()), entry.getValue(), now);
            }
            out.endObject();
        }
        out.endObject();
        text.write('\n');
    }

    /** Puts the readings into the map, one at a time, and returns the file with only the times of the readings left. */
    private static JsonObject parse(String text, Map<String, Saved.Defined> readings, Now now) {
        JsonObject json = new JsonObject();
        try (JsonReader in = new JsonReader(new StringReader(text))) {
            in.beginObject();
            while (in.hasNext()) {
                String key = in.nextName();
                if (key.equals("readings")) {
                    json.add(key, takeReadings(in, readings, now));
                } else {
                    JsonElement value = JsonParser.parseReader(in);
                    json.add(key, key.equals("version") ? knownVersion(value) : value);
                }
            }
            in.endObject();
            if (in.peek() != JsonToken.END_DOCUMENT || !json.has("version")) {
                throw new IOException("not a state file");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return json;
    }

    private static JsonObject takeReadings(JsonReader in, Map<String, Saved.Defined> readings, Now now)
            throws IOException {
        JsonObject times = new JsonObject();
        in.beginObject();
        while (in.hasNext()) {
            String name = in.nextName();
            JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
            Saved.Defined reading = ReadingJson.read(json, now);
            readings.put(name, reading);
            times.add(name, ReadingJson.keepOnlyTimes(json));
            if (reading.state().largest().isLarge()) {
                Heap.trim(); // The parsed JSON took several times the reading's memory, and is garbage now.
            }
        }
        in.endObject();
        return times;
    }

    /** The version comes first in the file, so another format is refused before it can look damaged. */
    private static JsonElement knownVersion(JsonElement version) {
        if (version.getAsInt() != VERSION) {
            throw new Refusal("it has format version " + version.getAsInt() + ", and this agent reads " + VERSION);
        }
        return version;
    }

    private static JsonObject write(Page page, Now now) {
        JsonObject lines = new JsonObject();
        new TreeMap<>(page.edits().lines()).forEach((line, text) -> lines.addProperty(line.toString(), text));
        JsonArray patches = new JsonArray();
        for (Edits.Patch patch : page.edits().patches()) {
            JsonObject json = new JsonObject();
            json.addProperty("line", patch.line());
            json.addProperty("column", patch.column());
            json.addProperty("text", patch.text());
            patches.add(json);
        }
        JsonObject json = new JsonObject();
        json.add("frame", page.frame().toJson());
        json.add("lines", lines);
        json.add("patches", patches);
        if (page.expires() != Now.NEVER) {
            json.addProperty(
                    "expires",
                    now.wall().plusNanos(page.expires() - now.nanos()).toString());
        }
        return json;
    }

    /** Throws a {@link Refusal} for another version, and any runtime exception for a damaged file. */
    static Opened read(String text, Now now) {
        Map<String, Saved.Defined> readings = new TreeMap<>();
        JsonObject json = parse(text, readings, now);
        Map<String, Page> pages = new HashMap<>();
        json.getAsJsonObject("pages")
                .asMap()
                .forEach((name, page) -> pages.put(name, page(page.getAsJsonObject(), now)));
        pages.values().removeIf(page -> page.expires() <= now.nanos());
        SortedMap<String, Glyph> glyphs = new TreeMap<>();
        json.getAsJsonObject("glyphs").asMap().forEach((name, glyph) -> glyphs.put(name, Glyph.fromJson(glyph)));
        Map<String, List<Long>> applied = new LinkedHashMap<>();
        json.getAsJsonObject("applied").asMap().forEach((topic, list) -> {
            List<Long> digests = list.getAsJsonArray().asList().stream()
                    .map(digest -> Long.parseUnsignedLong(digest.getAsString(), 16))
                    .toList();
            applied.put(topic, digests);
        });
        Saved saved = new Saved(
                new Content(
                        Map.copyOf(pages),
                        glyphs,
                        json.get("backlight").getAsBoolean(),
                        new Dimming(
                                json.has("brightness")
                                        ? Command.SetBrightness.parse(
                                                        json.get("brightness").getAsString())
                                                .percent()
                                        : null,
                                json.has("backlight_color")
                                        ? Rgb.parse(json.get("backlight_color").getAsString())
                                        : null),
                        json.get("power").getAsBoolean()),
                applied,
                readings);
        return new Opened(saved, json.toString());
    }

    private static Page page(JsonObject json, Now now) {
        Frame frame = Frame.fromJson(json.get("frame"));
        Map<Integer, String> lines = new HashMap<>();
        json.getAsJsonObject("lines")
                .asMap()
                .forEach((line, text) -> lines.put(position(Integer.parseInt(line)), text.getAsString()));
        List<Edits.Patch> patches = json.getAsJsonArray("patches").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(patch -> new Edits.Patch(
                        position(patch.get("line").getAsInt()),
                        position(patch.get("column").getAsInt()),
                        patch.get("text").getAsString()))
                .toList();
        long expires = Now.NEVER;
        if (frame.lifetime() != null) {
            // A Pi has no clock battery and may start in the past, so no page gets more than its whole lifetime.
            Duration left = Duration.between(
                    now.wall(), Instant.parse(json.get("expires").getAsString()));
            expires = now.nanos()
                    + (left.isNegative() ? Duration.ZERO : Collections.min(List.of(left, frame.lifetime()))).toNanos();
        }
        return new Page(frame, new Edits(lines, patches), expires);
    }

    private static int position(int position) {
        return 1 + Objects.checkIndex(position - 1, Limits.COLUMNS);
    }
}
