package lcdagent.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Command;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Refusal;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Formats;
import lcdagent.screen.pages.PageTemplate;
import lcdagent.screen.readings.Value;

/** Reads what a display shows of itself: its values, its pages and how they move. */
record ContentReader(Section top, Section display) {
    ContentSpec read(Geometry geometry, Font font, Rom rom, int fallMillis) {
        // A step must outlast the crystal's fall time, or the text smears.
        Duration step = display.seconds("scroll_step", 0.05, Duration.ofMillis(Math.max(250, fallMillis + 50)));
        Scroll scroll = new Scroll(
                display.seconds("scroll_pause", 0, Duration.ofSeconds(1)).toNanos(), step.toNanos());
        List<Value> values = display.mapping("values").entrySet().stream()
                .map(entry -> ValueReader.read(entry.getKey(), entry.getValue()))
                .toList();
        PhraseReader phrases = new PhraseReader(values);
        Map<String, PageTemplate> pages = new HashMap<>();
        display.mapping("pages")
                .forEach((name, entry) -> pages.put(name, new PageReader(phrases, entry).read(name, geometry)));
        Map<String, Glyph> glyphs = new TreeMap<>();
        display.mapping("glyphs").forEach((name, entry) -> glyphs.put(name, glyph(name, entry, font)));
        return new ContentSpec(geometry, font, rom, scroll, values, Map.copyOf(pages), glyphs, formats());
    }

    private static Glyph glyph(String name, Entry entry, Font font) {
        JsonElement json = entry.json(0);
        if (json instanceof JsonObject object && object.get("rows") instanceof JsonArray rows) {
            rows.asList()
                    .replaceAll(row ->
                            row.isJsonPrimitive() ? new JsonPrimitive(Spellings.dotRow(row.getAsString())) : row);
        }
        Glyph glyph;
        try {
            glyph = new Command.SetGlyph(name, Glyph.fromJson(json)).glyph();
        } catch (Refusal refusal) {
            throw entry.follow(refusal.path()).error(refusal.reason());
        }
        if (glyph.rows().size() > font.rows()) {
            throw entry.follow(List.of("rows")).error("this display's font has " + font.rows() + " rows; give no more");
        }
        return glyph;
    }

    private Formats formats() {
        Optional<Locale> locale = inherited("locale").map(ContentReader::locale);
        boolean comma = locale.isPresent()
                && DecimalFormatSymbols.getInstance(locale.get()).getDecimalSeparator() == ',';
        return new Formats(
                inherited("time_zone").map(ContentReader::zone).orElseGet(ZoneId::systemDefault),
                locale.orElse(Locale.ENGLISH),
                format("time_format", "HH:mm"),
                format("date_format", "yyyy-MM-dd"),
                comma ? ',' : '.');
    }

    private Optional<Entry> inherited(String key) {
        return display.find(key).or(() -> top.find(key));
    }

    private static ZoneId zone(Entry entry) {
        try {
            return ZoneId.of(entry.text().strip());
        } catch (DateTimeException e) {
            throw entry.wrong("a zone such as Europe/Berlin or UTC");
        }
    }

    /** Also as the shell writes it: de_DE.UTF-8. */
    private static Locale locale(Entry entry) {
        Locale locale = Locale.forLanguageTag(
                entry.text().strip().replaceFirst("[.@].*", "").replace('_', '-'));
        if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
            throw entry.wrong("a language such as de, fr or pt-BR");
        }
        return locale;
    }

    private DateTimeFormatter format(String key, String usual) {
        return inherited(key).map(TimePattern::read).orElseGet(() -> TimePattern.of(usual));
    }
}
