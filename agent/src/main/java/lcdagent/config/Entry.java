package lcdagent.config;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** One YAML value and where it stands. Scalars are read from their text, so {@code 007} and {@code 0B} stay as written. */
record Entry(String file, int line, String path, Node node) {
    static Entry root(String yaml, String file) {
        try {
            // Text copied from a web page is often indented with no-break spaces.
            String plain = yaml.replace('\u00A0', ' ').replace('\u202F', ' ');
            Node node = new Compose(
                            LoadSettings.builder().setSchema(new CoreSchema()).build())
                    .composeString(plain)
                    .orElseThrow(() -> new ConfigException(file + ":1: the file is empty; it needs mqtt and displays"));
            return new Entry(file, line(node.getStartMark()), "", node);
        } catch (MarkedYamlEngineException e) {
            // The parser's own message quotes the file, which may hold a password.
            int line = line(e.getProblemMark());
            boolean secret = yaml.lines().skip(line - 1L).limit(1).anyMatch(text -> text.contains("password"));
            throw new ConfigException(file + ":" + line + ": this is not valid YAML"
                    + (secret ? "" : " (" + Text.escape(e.getProblem()) + ")")
                    + "; indent with spaces, and put quotes around text that has : # { or *");
        } catch (ReaderException e) {
            long line = 1
                    + yaml.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new ConfigException(
                    file + ":" + line + ": there is a control character; save the file as UTF-8 text");
        } catch (YamlEngineException | StackOverflowError e) {
            throw new ConfigException(
                    file + ":1: the YAML is too large, too deep or has too many aliases; simplify it");
        }
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    ConfigException error(String problem) {
        return new ConfigException(
                file + ":" + line + ": " + (path.isEmpty() ? "" : Text.escape(path) + ": ") + problem);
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

    String text() {
        if (!node.getTag().getValue().startsWith(Tag.PREFIX) && !node.getTag().equals(Tag.ENV_TAG)) {
            throw error("a ! starts a YAML tag, and none is known here; put quotes around the value");
        }
        String text = node instanceof ScalarNode scalar ? scalar.getValue() : placeholder();
        if (text == null) {
            throw error("this is " + (node instanceof SequenceNode ? "a list" : "a mapping") + "; give a single value");
        }
        return text;
    }

    boolean flag() {
        return switch (text().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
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
        return Duration.ofNanos(Math.round(number(least, 31_536_000, "seconds") * 1e9));
    }

    /** By each choice's {@code toString}, in any case. */
    <T> T choice(Collection<T> choices) {
        String text = text().strip().replace('×', 'x');
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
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

    private Entry child(String key, Node place, Node value) {
        return new Entry(file, line(place.getStartMark()), path.isEmpty() ? key : path + "." + key, value);
    }

    Map<String, Entry> mapping() {
        if (!(node instanceof MappingNode mapping)) {
            throw error("this should be a mapping; put key: value pairs under it, indented");
        }
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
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
