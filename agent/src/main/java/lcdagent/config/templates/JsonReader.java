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

/** Converts a part of the YAML configuration into JSON that is sent in a message or a request. */
public final class JsonReader {
    private static final Pattern LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private JsonReader() {}

    /** Converts YAML into JSON in which each string may be a template that is filled in when the JSON is sent. */
    public static JsonTemplate template(Entry entry) {
        Map<String, Phrase> phrases = new HashMap<>();
        JsonElement json = read(entry, 0, text -> phrases.putIfAbsent(text.text(), PhraseReader.TEMPLATE.read(text)));
        return new JsonTemplate(json, phrases);
    }

    /** Converts YAML into JSON whose strings stay as written. A string that looks like a template gets a warning. */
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

    /**
     * Returns the JSON value of an unquoted YAML number, true, false or null. Returns empty for text, which includes
     * anything in quotes.
     */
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
