package lcdagent.config;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Shape;

/** Writes the manual's reference of keys from their declarations. */
final class KeysPage {
    private static final String INTRODUCTION = """
            # Keys

            <!-- Generated from the declarations in lcdagent.config. GeneratedFilesTest says how. -->

            These are all the keys of the [configuration](configuration.md). A [reload](configuration.md#reloading) takes up a
            change at once, unless the key is marked ↻. Then the display restarts; for a key outside `displays`, every display
            does. A time is in seconds, [or such as `5m`](configuration.md#ways-to-write-things).
            """;

    private final StringBuilder page = new StringBuilder(INTRODUCTION);
    private final Set<KeyTable> tables = new HashSet<>();
    private final Set<ConfigKey<?>> described = new HashSet<>();

    private KeysPage() {}

    static String markdown() {
        KeysPage writer = new KeysPage();
        writer.table(ConfigReader.KEYS);
        return writer.page.toString();
    }

    /** Writes the manual's table for one group of keys, followed by the tables of the mappings that those keys hold. */
    private void table(KeyTable keys) {
        if (!tables.add(keys)) {
            return;
        }
        page.append("\n## ").append(keys.title).append("\n\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n");
        Set<KeyTable> inner = new LinkedHashSet<>();
        List<String> repeated = new ArrayList<>();
        for (ConfigKey<?> key : keys.all()) {
            if (!key.isListed()) {
                continue;
            }
            if (described.add(key)) {
                page.append("| `%s`%s | %s | %s | %s%s |\n"
                        .formatted(
                                key.name,
                                key.restarts ? " ↻" : "",
                                words(key.type.shape(), inner),
                                fallback(key),
                                key.sentence,
                                key.condition()));
            } else {
                repeated.add("`" + key.name + "`");
            }
        }
        if (!repeated.isEmpty()) {
            page.append("\nIt also takes ").append(String.join(", ", repeated)).append(", as above.\n");
        }
        inner.forEach(this::table);
    }

    private static String fallback(ConfigKey<?> key) {
        if (key.isRequired()) {
            return "required";
        }
        String text = key.defaultText();
        return text == null || text.matches("\\{}|\\[]") ? "" : "`" + text + "`";
    }

    /**
     * Describes the form of a key's value in the manual's words. Each mapping that the description links to is added to
     * {@code inner}, so that the mapping gets a table too.
     */
    private static String words(Shape shape, Set<KeyTable> inner) {
        return switch (shape) {
            case Shape.Text text -> text.words();
            case Shape.Range range -> range.words();
            case Shape.Any any -> any.words();
            case Shape.Flag _ -> "`true` or `false`";
            case Shape.Choice choice ->
                choice.words().stream().map(word -> "`" + word + "`").collect(joining(", "));
            case Shape.ListOf list -> "a list (each " + words(list.item(), inner) + ")";
            case Shape.Named named -> "by name, " + words(named.item(), inner);
            case Shape.Either(Shape one, Shape.ListOf(Shape each))
            when one.equals(each) -> words(one, inner) + ", or a list of those";
            case Shape.Either either -> words(either.first(), inner) + ", or " + words(either.second(), inner);
            case Shape.Mapping(KeyTable keys) -> {
                inner.add(keys);
                String anchor = keys.title.replaceAll("[^\\w -]", "").replace(' ', '-');
                yield "[%s](#%s)".formatted(inSentence(keys.title), anchor.toLowerCase(Locale.ROOT));
            }
        };
    }

    private static String inSentence(String title) {
        return title.matches("(An?|The) .*") ? Character.toLowerCase(title.charAt(0)) + title.substring(1) : title;
    }
}
