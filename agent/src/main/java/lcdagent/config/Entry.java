package lcdagent.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** One YAML value and where it stands. Scalars are read from their text, so {@code 007} and {@code 0B} stay as written. */
record Entry(YamlFile file, int line, String path, Node node) {
    ConfigException error(String problem) {
        return file.error(line, key() + problem);
    }

    /** For what is allowed but may not be meant: {@code check} prints it, and {@code run} logs it. */
    void warn(String doubt) {
        file.warn(line, key() + doubt);
    }

    private String key() {
        return path.isEmpty() ? "" : Text.escape(path) + ": ";
    }

    /** Runs a check that knows nothing of the file, and gives its refusal this place. */
    <T extends @Nullable Object> T checked(Supplier<T> check) {
        try {
            return check.get();
        } catch (Refusal refusal) {
            throw error(String.valueOf(refusal.getMessage()));
        }
    }

    boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    boolean isMapping() {
        return node instanceof MappingNode && placeholder() == null;
    }

    /** YAML reads an unquoted <code>{host}</code> as a mapping; it is meant as text. */
    private @Nullable String placeholder() {
        return node instanceof MappingNode mapping
                        && mapping.getValue().size() == 1
                        && mapping.getValue().getFirst().getKeyNode() instanceof ScalarNode key
                        && mapping.getValue().getFirst().getValueNode().getTag().equals(Tag.NULL)
                        && mapping.getStartMark().map(Mark::getIndex).orElse(0)
                                < key.getStartMark().map(Mark::getIndex).orElse(0)
                ? "{" + key.getValue() + "}"
                : null;
    }

    boolean isList() {
        return node instanceof SequenceNode;
    }

    boolean isInBraces() {
        return node instanceof MappingNode mapping && mapping.getFlowStyle() == FlowStyle.FLOW;
    }

    String text() {
        refuseTag();
        String text = node instanceof ScalarNode scalar ? scalar.getValue() : placeholder();
        if (text == null) {
            throw error(
                    isList()
                            ? "this is a list; give a single value, in quotes if it starts with ["
                            : "this is a mapping; give a single value, in quotes if it has a colon or starts with {");
        }
        return text;
    }

    /** An unknown tag is never repeated, since it may be a password that starts with {@code !}. */
    private void refuseTag() {
        String tag = node.getTag().getValue();
        if (tag.startsWith(Tag.PREFIX) || node.getTag().equals(Tag.ENV_TAG)) {
            return;
        }
        if (tag.matches("(?i)!(secret|env|env_var)")) {
            throw error(tag + " is not supported; write the value itself, or for the password "
                    + ConfigReader.PASSWORD_WAYS);
        }
        throw error(
                tag.matches("!include(_dir\\w+)?")
                        ? tag
                                + " is not supported; paste that file's text here, and share parts with &name and <<: *name"
                        : "a ! starts a YAML tag, and none is known here; put quotes around the value");
    }

    /** This entry with its text in the manual's spelling: see {@link Spellings}. */
    Entry spelled(UnaryOperator<String> spelling) {
        return withText(spelling.apply(text()));
    }

    private Entry withText(String text) {
        return new Entry(file, line, path, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN));
    }

    /** A GPIO line's number, with or without GPIO before it. */
    int pin(int most) {
        return spelled(Spellings::pin).whole(0, most);
    }

    boolean flag() {
        return switch (Spellings.flag(text())) {
            case "true" -> true;
            case "false" -> false;
            default -> throw wrong("true or false");
        };
    }

    int whole(int least, int most) {
        String text = text().strip().toLowerCase(Locale.ROOT);
        long value = text.matches("0x[0-9a-f]{1,8}")
                ? Long.decode(text)
                : text.matches("[0-9]{1,10}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            throw wrong("a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    double number(double least, double most, String unit) {
        double value = Readings.number(text()).orElse(Double.NaN);
        if (!(value >= least && value <= most) || text().contains("%")) {
            throw wrong("a plain number of " + unit + " from " + plain(least) + " to " + plain(most));
        }
        return value;
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    Duration seconds(double least) {
        Entry time = spelled(Spellings::seconds);
        if (Readings.number(time.text()).isEmpty()) {
            throw wrong("seconds such as 10 or 0.5, or a time such as 500ms, 5m or 1h30m");
        }
        return Duration.ofNanos(Math.round(time.number(least, 31_536_000, "seconds") * 1e9));
    }

    /** By each choice's {@code toString}, in any case or spelling. */
    <T> T choice(Collection<T> choices) {
        String text = Spellings.word(text());
        return choices.stream()
                .filter(choice -> Spellings.word(choice.toString()).equals(text))
                .findFirst()
                .orElseThrow(() ->
                        wrong("one of " + choices.stream().map(Object::toString).collect(Collectors.joining(", "))));
    }

    ConfigException wrong(String wanted) {
        return error(Text.quote(text()) + " will not do; use " + wanted);
    }

    /** A single value counts as a list of one. Positions count from 1. */
    List<Entry> list() {
        if (!(node instanceof SequenceNode sequence)) {
            return List.of(this);
        }
        List<Entry> entries = new ArrayList<>();
        sequence.getValue().forEach(item -> entries.add(child(Integer.toString(entries.size() + 1), item, item)));
        return entries;
    }

    /** A list of names or numbers, which may go without its brackets: {@code 23, 17, 18, 22}. */
    List<Entry> words() {
        return isList() || !text().contains(",")
                ? list()
                : Arrays.stream(text().split(","))
                        .map(word -> withText(word.strip()))
                        .toList();
    }

    private Entry child(String key, Node place, Node value) {
        Entry child =
                new Entry(file, YamlFile.line(place.getStartMark()), path.isEmpty() ? key : path + "." + key, value);
        file.misreading(value).ifPresent(child::warn);
        return child;
    }

    Map<String, Entry> mapping() {
        if (!(node instanceof MappingNode mapping)) {
            refuseTag();
            throw error("this should be a mapping; put key: value pairs under it, indented"
                    + (isList() ? ", with no dash before them" : ""));
        }
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            if (pair.getKeyNode() instanceof MappingNode) {
                throw error("a template needs quotes around it, as in \"{{ temp }}\"");
            }
            String key = child("", pair.getKeyNode(), pair.getKeyNode()).text();
            // "password:secret" with no space is all one key.
            Entry entry = child(
                    key.startsWith("password") ? key.replaceFirst("(?s)[^a-z_].*", "…") : key,
                    pair.getKeyNode(),
                    pair.getValueNode());
            if (entries.put(key, entry) != null) {
                throw entry.error("this key is given twice; keep one");
            }
        }
        return entries;
    }

    Section section(String... keys) {
        return new Section(this, List.of(keys));
    }

    /** The entry at the end of these keys and positions, or the last on the way that exists. */
    Entry follow(List<String> steps) {
        if (steps.isEmpty() || !(isMapping() || node instanceof SequenceNode)) {
            return this;
        }
        Entry next = isMapping() ? mapping().get(steps.getFirst()) : list().get(Integer.parseInt(steps.getFirst()) - 1);
        return next == null ? this : next.follow(steps.subList(1, steps.size()));
    }

    JsonElement json(int depth) {
        if (depth > Limits.NESTING) {
            throw error("this is nested too deeply; flatten it");
        }
        if (isMapping()) {
            JsonObject object = new JsonObject();
            mapping().forEach((key, entry) -> object.add(key, entry.json(depth + 1)));
            return object;
        }
        if (node instanceof SequenceNode) {
            JsonArray array = new JsonArray();
            list().forEach(entry -> array.add(entry.json(depth + 1)));
            return array;
        }
        return isNull() ? JsonNull.INSTANCE : new JsonPrimitive(text());
    }
}
