package lcdagent.config;

import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Spellings;
import lcdagent.config.parsing.Types;

/**
 * Generates the configuration's JSON Schema from the declarations of the keys. The schema must accept every file that
 * the agent accepts, so it leaves out checks that compare several keys or interpret a text.
 */
public final class ConfigSchema {
    private final Map<String, Object> definitions = new LinkedHashMap<>();

    private ConfigSchema() {}

    public static String json() {
        ConfigSchema writer = new ConfigSchema();
        Map<String, Object> root = object("$schema", "http://json-schema.org/draft-07/schema#");
        root.putAll(writer.mapping(ConfigReader.KEYS));
        root.put("title", "lcd-agent's configuration");
        // Where text is expected, the agent accepts any scalar, and also an unquoted {name}, which YAML parses as a
        // mapping.
        Object placeholder =
                object("type", "object", "maxProperties", 1, "additionalProperties", object("type", "null"));
        Object scalar = object("type", List.of("string", "number", "boolean", "null"));
        writer.definitions.put("text", object("if", placeholder, "else", scalar));
        root.put("definitions", writer.definitions);
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(root) + "\n";
    }

    private Map<String, Object> mapping(KeyTable keys) {
        Map<String, Object> properties = new LinkedHashMap<>();
        keys.all().forEach(key -> properties.put(key.name, property(key)));
        Map<String, Object> schema =
                object("type", List.of("object", "null"), "properties", properties, "additionalProperties", false);
        List<String> required = keys.all().stream()
                .filter(key -> key.isRequired() && key.companions().isEmpty())
                .map(ConfigKey::toString)
                .toList();
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        return schema;
    }

    private Map<String, Object> property(ConfigKey<?> key) {
        String defaultText = key.defaultText();
        // Markdown links are reduced to their text, because an editor cannot follow the manual's relative links.
        String sentence = key.sentence.replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1")
                + key.condition()
                + (defaultText == null || defaultText.matches("\\{}|\\[]")
                        ? ""
                        : " The default is `" + defaultText + "`.")
                + (key.restarts ? " A change restarts the display." : "");
        Map<String, Object> schema = of(key.type.shape());
        // JSON Schema draft 7 ignores keywords beside a $ref, so a $ref is wrapped in allOf to keep the description.
        Map<String, Object> property = object("description", sentence);
        property.putAll(schema.containsKey("$ref") ? object("allOf", List.of(schema)) : schema);
        return property;
    }

    private Map<String, Object> of(Shape shape) {
        return switch (shape) {
            case Shape.Text text ->
                text.examples().isEmpty()
                        ? reference("text")
                        : object("allOf", List.of(reference("text")), "examples", text.examples());
            case Shape.Range range ->
                object(
                        "type", List.of("number", "string", "null"),
                        "minimum", plain(range.least()),
                        "maximum", plain(range.most()));
            case Shape.Flag _ -> word("boolean", new TreeSet<>(Spellings.FLAGS.keySet()), List.of(true, false));
            case Shape.Choice choice -> word("number", choice.words(), choice.words());
            case Shape.ListOf(Shape item) -> object("type", List.of("array", "null"), "items", of(item));
            case Shape.Named(Shape item) -> object("type", List.of("object", "null"), "additionalProperties", of(item));
            case Shape.Either(Shape first, Shape.Mapping second) -> textOrMapping(first, second);
            case Shape.Either(Shape first, Shape second) -> object("anyOf", List.of(of(second), of(first)));
            case Shape.Any _ -> object();
            case Shape.Mapping(KeyTable keys) -> {
                String name = keys.title
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("^(an?|the) |'", "")
                        .replace(' ', '-');
                // The definition's name is reserved before its body is built. A menu contains menus, so the recursion
                // would otherwise never end.
                if (definitions.putIfAbsent(name, true) == null) {
                    definitions.put(name, mapping(keys));
                }
                yield reference(name);
            }
        };
    }

    /**
     * Returns the schema of a value that may be text or a mapping. An editor sees a half-typed first key as text, so
     * the schema offers the mapping's keys as completions for text too.
     */
    private Map<String, Object> textOrMapping(Shape text, Shape.Mapping mapping) {
        Map<String, Object> keys = of(mapping);
        Map<String, Object> offered = new LinkedHashMap<>();
        mapping.keys()
                .all()
                .forEach(key -> offered.put(key.name, object("$ref", keys.get("$ref") + "/properties/" + key)));
        return object("anyOf", List.of(keys, of(text)), "if", reference("text"), "then", object("properties", offered));
    }

    private static Map<String, Object> word(String otherType, Collection<String> words, List<?> examples) {
        Map<String, Object> schema = object("type", List.of(otherType, "string", "null"), "examples", examples);
        Spellings.pattern(words).ifPresent(pattern -> {
            schema.put("pattern", pattern);
            schema.put("patternErrorMessage", "Use one of " + String.join(", ", words) + ".");
        });
        return schema;
    }

    private static Map<String, Object> reference(String name) {
        return object("$ref", "#/definitions/" + name);
    }

    private static BigDecimal plain(double number) {
        return new BigDecimal(Types.plain(number));
    }

    /** Builds a JSON object from arguments that alternate between a key and its value. */
    private static Map<String, Object> object(Object... pairs) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int at = 0; at < pairs.length; at += 2) {
            object.put(pairs[at].toString(), pairs[at + 1]);
        }
        return object;
    }
}
