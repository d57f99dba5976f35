package lcdagent.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import lcdagent.protocol.Limits;
import lcdagent.screen.actions.JsonTemplate;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Reads YAML that is to be sent as JSON. */
final class JsonReader {
    private static final Pattern LITERAL = Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    private JsonReader() {}

    /** Each text in it may be a template. */
    static JsonTemplate template(Entry entry) {
        return fold(
                entry,
                0,
                scalar -> literal(scalar)
                        .<JsonTemplate>map(JsonTemplate.Fixed::new)
                        .orElseGet(() -> new JsonTemplate.Leaf(Types.TEMPLATE.read(scalar))),
                JsonTemplate.Mapping::new,
                JsonTemplate.Sequence::new);
    }

    /** Each text in it stays as it is written. */
    static JsonElement fixed(Entry entry) {
        return fold(
                entry,
                0,
                scalar -> literal(scalar).orElseGet(() -> new JsonPrimitive(scalar.text())),
                members -> {
                    JsonObject object = new JsonObject();
                    members.forEach(object::add);
                    return object;
                },
                items -> {
                    JsonArray array = new JsonArray();
                    items.forEach(array::add);
                    return array;
                });
    }

    private static <T> T fold(
            Entry entry,
            int depth,
            Function<Entry, T> scalar,
            Function<Map<String, T>, T> mapping,
            Function<List<T>, T> list) {
        if (depth > Limits.NESTING) {
            throw entry.error("this is nested too deeply; flatten it");
        } else if (entry.isMapping()) {
            Map<String, T> members = new LinkedHashMap<>();
            entry.mapping().forEach((key, member) -> {
                if (key.matches("(?s).*\\{[{%].*")) {
                    throw member.error("a key is fixed text, and never a template; write the key itself");
                }
                members.put(key, fold(member, depth + 1, scalar, mapping, list));
            });
            return mapping.apply(members);
        } else if (entry.isList()) {
            return list.apply(entry.list().stream()
                    .map(item -> fold(item, depth + 1, scalar, mapping, list))
                    .toList());
        }
        return scalar.apply(entry);
    }

    /** A number, true, false or null stays one unless it is in quotes. Empty for text. */
    static Optional<JsonElement> literal(Entry entry) {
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
