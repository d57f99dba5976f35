package lcdagent.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.screen.pages.PageTemplate;
import lcdagent.screen.pages.Phrase;
import lcdagent.template.data.Data;

/**
 * Reads one entry of {@code pages}. The protocol's own reader checks the frame, so each template is first taken out and
 * something that passes that check is left in its place.
 */
final class PageReader {
    /** A sparkline's is a placeholder, since that counts as the longest list towards the frame's limit. */
    private static final Map<String, String> STAND_INS =
            Map.of("bar", "0", "spark", "{time}", "min", "-1e300", "max", "1e300", "blink", "false");

    static final Type<PageTemplate> TYPE = Type.of(
            new Shape.Any("a page"), entry -> new PageReader(entry.scope().phrases(), entry).read(entry.name()));

    private final PhraseReader phrases;
    private final Entry entry;
    private final Map<String, Phrase> parts = new HashMap<>();

    PageReader(PhraseReader phrases, Entry entry) {
        this.phrases = phrases;
        this.entry = PageYaml.asFrame(entry);
    }

    PageTemplate read(String name) {
        Map<String, Entry> keys = entry.isMapping() ? entry.mapping() : Map.of("text", entry);
        JsonObject json = new JsonObject();
        keys.forEach((key, value) -> json.add(key, value.json(1)));
        if (!entry.isMapping()) {
            json.addProperty("text", entry.text());
        }
        json.remove("when");
        Entry expandKey = keys.get("expand");
        boolean expand = expandKey == null || (!expandKey.isNull() && Data.holds(expandKey.text()));
        if (expand) {
            takeTemplates(keys, json, "");
        }
        Frame frame;
        try {
            frame = new Command.SetPage(name, Frame.fromJson(json)).frame();
        } catch (Refusal refusal) {
            boolean listsKeys = refusal.path().isEmpty() && refusal.reason().startsWith("unknown key");
            throw PageYaml.refused(entry, listsKeys ? new Refusal(refusal.reason() + ", when") : refusal);
        }
        if (frame.lifetime() != null) {
            throw entry.follow(List.of("lifetime"))
                    .error("a configured page never goes; remove lifetime, or give its values stale_after");
        }
        Entry when = keys.get("when");
        return new PageTemplate(
                frame.withExpand(expand),
                Map.copyOf(parts),
                when == null || when.isNull() ? null : phrases.condition(when));
    }

    /** From a frame, or from one of its lines. */
    private void takeTemplates(Map<String, Entry> keys, JsonObject json, String path) {
        keys.forEach((key, value) -> {
            JsonElement written = json.get(key);
            switch (key) {
                case "lines" -> {
                    if (written instanceof JsonArray lines) {
                        takeFromLines(value.list(), lines);
                    }
                }
                case "text", "right", "big", "bar", "spark", "min", "max", "blink" -> {
                    if (key.equals("spark") && written instanceof JsonArray numbers) {
                        takeFromSpark(value.list(), numbers, path);
                    } else if (written instanceof JsonPrimitive
                            && take(value, path + key, key.matches("min|max|blink"))) {
                        json.addProperty(key, STAND_INS.getOrDefault(key, ""));
                    }
                }
                default -> {}
            }
        });
    }

    private void takeFromLines(List<Entry> entries, JsonArray lines) {
        for (int at = 0; at < lines.size(); at++) {
            String path = "lines." + (at + 1) + ".";
            if (lines.get(at) instanceof JsonObject line) {
                takeTemplates(entries.get(at).mapping(), line, path);
            } else if (lines.get(at).isJsonPrimitive()) {
                take(entries.get(at), path + "text", false);
            }
        }
    }

    /** A sparkline keeps only its last values, and counts from the first of those. */
    private void takeFromSpark(List<Entry> entries, JsonArray numbers, String path) {
        int dropped = Math.max(0, numbers.size() - Limits.COLUMNS);
        for (int at = 0; at < numbers.size(); at++) {
            if (numbers.get(at).isJsonPrimitive()
                    && take(entries.get(at), path + "spark." + (at + 1 - dropped), false)) {
                numbers.set(at, new JsonPrimitive(0));
            }
        }
    }

    /** Checks a text, and takes it if it is a template, or has a placeholder where a frame can hold none. */
    private boolean take(Entry text, String path, boolean placeholderToo) {
        Phrase phrase = path.matches(".*(text|right|big)") ? phrases.pageText(text) : phrases.number(text);
        boolean taken = phrase.isTemplate()
                || (placeholderToo
                        && Readings.PLACEHOLDER.matcher(phrase.source()).find());
        if (taken) {
            parts.put(path, phrase);
        }
        return taken;
    }
}
