package lcdagent.config.templates;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;
import lcdagent.protocol.Limits;
import lcdagent.screen.actions.JsonTemplate;
import lcdagent.screen.values.Phrase;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Reads YAML that is to be sent as JSON. */
public final class JsonReader {
    private static final Pattern LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private JsonReader() {}

    /** Each text in it may be a template. */
    public static JsonTemplate template(Entry entry) {
        Map<String, Phrase> phrases = new HashMap<>();
        JsonElement json = read(entry, 0, text -> phrases.putIfAbsent(text.text(), PhraseReader.TEMPLATE.read(text)));
        return new JsonTemplate(json, phrases);
    }

    /** Each text in it stays as it is written, and gets a warning if it looks like a template. */
    public static JsonElement fixed(Entry entry) {
        return read(entry, 0, VerbatimText::check);
    }

    private static JsonElement read(Entry entry, int depth, Consumer<Entry> onText) {
        if (depth > Limits.NESTING) {
            throw entry.error("this is nested too deeply; flatten it");
        } else if (entry.isJsonObject()) {
            JsonObject object = new JsonObject();
            entry.mapping().forEach((key, member) -> {
                if (key.matches("(?s).*\\{[{%].*")) {
                    throw member.error("a key is fixed text, and never a template; write the key itself");
                }
                object.add(key, read(member, depth + 1, onText));
            });
            return object;
        } else if (entry.isList()) {
            JsonArray array = new JsonArray();
            entry.list().forEach(item -> array.add(read(item, depth + 1, onText)));
            return array;
        }
        return literal(entry).orElseGet(() -> {
            onText.accept(entry);
            return new JsonPrimitive(entry.text());
        });
    }

    /** A number, true, false or null stays one unless it is in quotes. Empty for text. */
    public static Optional<JsonElement> literal(Entry entry) {
        if (entry.isNull()) {
            return Optional.of(JsonNull.INSTANCE);
        }
        return entry.node() instanceof ScalarNode scalar
                        && scalar.isPlain()
                        && LITERAL.matcher(entry.text()).matches()
                ? Optional.of(JsonParser.parseString(entry.text()))
                : Optional.empty();
    }
}
