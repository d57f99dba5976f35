package lcdagent.config.parsing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import lcdagent.messaging.mqtt.Access;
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

/**
 * One value in the YAML file, with its line and its path of keys for error messages. A scalar is read from its text, so
 * {@code 007} and {@code 0B} stay as written.
 *
 * @param name the value's key, or its position in a list
 */
public record Entry(ParseContext context, int line, String path, String name, Node node) {
    /** A pattern for the names of keys that hold secrets. No error message may quote the value of such a key. */
    static final String SECRETS = "password|token";

    /** The advice for a user who tries to keep the broker's password out of the file in a way that is not supported. */
    public static final String PASSWORD_WAYS =
            "use password_file, or set the variable " + Access.PASSWORD_VARIABLE + " and leave password out";

    /** Returns a mistake at this place in the file, for the caller to throw. Throwing gives up the current part. */
    public MistakeException error(String problem) {
        return new MistakeException(List.of(mistake(problem)));
    }

    /** Records a mistake at this place in the file, and lets the caller go on reading. */
    public void report(String problem) {
        context.file.report(error(problem));
    }

    /**
     * Records a warning about a setting that is allowed but probably not meant. The {@code check} command prints
     * warnings, and {@code run} logs them.
     */
    public void warn(String warning) {
        context.file.warn(mistake(warning));
    }

    private Mistake mistake(String problem) {
        int offset = node.getStartMark().map(Mark::getIndex).orElse(0);
        return new Mistake(context.file.name(), line, offset, path, problem);
    }

    /**
     * Reads one part of the configuration now. If the part has a mistake, the mistake is reported and reading goes on. A
     * {@link Refusal} from code that knows nothing of the file is reported at this entry's line.
     */
    public <T extends @Nullable Object> Attempt<T> attempt(Supplier<T> part) {
        try {
            return new Attempt.Success<>(part.get());
        } catch (MistakeException e) {
            context.file.report(e);
        } catch (Refusal refusal) {
            report(String.valueOf(refusal.getMessage()));
        }
        return new Attempt.Failure<>();
    }

    public Entry at(int otherLine) {
        return new Entry(context, otherLine, path, name, node);
    }

    public Entry inDisplayContext() {
        return new Entry(context.forDisplay(path), line, path, name, node);
    }

    public boolean isNull() {
        return node.getTag().equals(Tag.NULL);
    }

    public boolean isMapping() {
        return node instanceof MappingNode && placeholder() == null;
    }

    /**
     * Returns whether this YAML value is to be sent as a JSON object. Here <code>{effect: null}</code> counts as an
     * object, and only <code>{effect}</code>, with no colon, counts as text.
     */
    public boolean isJsonObject() {
        return isMapping()
                || (node instanceof MappingNode mapping
                        && context.file.hasColonAfter(
                                mapping.getValue().getFirst().getKeyNode()));
    }

    /**
     * YAML parses an unquoted placeholder such as <code>{host}</code> as a mapping. Returns the text that the user
     * meant, or null if this value is not such a placeholder.
     */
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

    public boolean isList() {
        return node instanceof SequenceNode;
    }

    public boolean isInBraces() {
        return node instanceof MappingNode mapping && mapping.getFlowStyle() == FlowStyle.FLOW;
    }

    public String text() {
        refuseTag();
        String text = node instanceof ScalarNode scalar ? scalar.getValue() : placeholder();
        if (text == null) {
            refuseBareTemplate();
            throw error(
                    isList()
                            ? "this is a list; give a single value, in quotes if it starts with ["
                            : "this is a mapping; give a single value, in quotes if it has a colon or starts with {");
        }
        return text;
    }

    /**
     * Refuses a template that has no quotes around it. YAML parses <code>{{ temp }}</code> as a mapping whose key is
     * another mapping.
     */
    private void refuseBareTemplate() {
        if (node instanceof MappingNode mapping
                && mapping.getValue().stream().anyMatch(pair -> pair.getKeyNode() instanceof MappingNode)) {
            throw error("a template needs quotes around it, as in \"{{ temp }}\"");
        }
    }

    /**
     * Refuses YAML tags such as {@code !secret} and {@code !include}. The message never quotes an unknown tag, because
     * the tag may be a password that starts with {@code !}.
     */
    private void refuseTag() {
        String tag = node.getTag().getValue();
        if (tag.startsWith(Tag.PREFIX) || node.getTag().equals(Tag.ENV_TAG)) {
            return;
        }
        if (tag.matches("(?i)!(secret|env|env_var)")) {
            throw error(tag + " is not supported; write the value itself, or for the password " + PASSWORD_WAYS);
        }
        throw error(
                tag.matches("!include(_dir\\w+)?")
                        ? tag
                                + " is not supported; paste that file's text here, and share parts with &name and <<: *name"
                        : "a ! starts a YAML tag, and none is known here; put quotes around the value");
    }

    /**
     * Returns a copy of this YAML value with its text converted to the standard spelling, such as {@code 25} for
     * {@code GPIO25}.
     */
    public Entry spelled(UnaryOperator<String> spelling) {
        return withText(spelling.apply(text()));
    }

    /**
     * Returns this YAML value with a null turned into the text that was typed, for keys where the word null is ordinary
     * text.
     */
    public Entry asText() {
        return isNull() ? withText(text()) : this;
    }

    private Entry withText(String text) {
        return with(new ScalarNode(Tag.STR, true, text, ScalarStyle.PLAIN, node.getStartMark(), node.getEndMark()));
    }

    public Entry emptied() {
        return with(new MappingNode(Tag.MAP, List.of(), FlowStyle.FLOW));
    }

    public Entry with(Node other) {
        return new Entry(context, line, path, name, other);
    }

    /**
     * Returns the same YAML value with the given key added to its path. This expands a short form: a page that is only
     * a list is read as if that list stood under {@code lines}.
     */
    public Entry under(String key) {
        return new Entry(context, line, pathTo(key), key, node);
    }

    /**
     * Makes up the YAML value for a key that this mapping lacks, as if the user had written the given default there.
     */
    public Entry implied(String key, String text) {
        Entry child = under(key);
        return switch (text) {
            case "{}" -> child.emptied();
            case "[]" -> child.with(new SequenceNode(Tag.SEQ, List.of(), FlowStyle.FLOW));
            default -> child.withText(text);
        };
    }

    public String pathTo(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** Returns a mistake that quotes this value and says what to use instead. Never call this for a secret. */
    public MistakeException errorExpecting(String wanted) {
        return error(Text.quote(text()) + " will not do; use " + wanted);
    }

    /**
     * Returns the items of a YAML list. A single value counts as a list of one item. Positions in error messages count
     * from 1.
     */
    public List<Entry> list() {
        if (!(node instanceof SequenceNode sequence)) {
            return List.of(this);
        }
        List<Entry> entries = new ArrayList<>();
        sequence.getValue().forEach(item -> entries.add(child(Integer.toString(entries.size() + 1), item, item)));
        return entries;
    }

    /**
     * Returns the items of a list of names or numbers, which may be written without brackets, as in
     * {@code 23, 17, 18, 22}.
     */
    public List<Entry> words() {
        return isList() || !text().contains(",")
                ? list()
                : Arrays.stream(text().split(","))
                        .map(word -> withText(word.strip()))
                        .toList();
    }

    private Entry child(String key, Node place, Node value) {
        // Without a space after the colon, YAML takes "password:secret" for one key. Messages must not show the secret
        // part.
        String shown =
                key.startsWith("password") || key.startsWith("token:") ? key.replaceFirst("(?s)[^a-z_].*", "…") : key;
        Entry child = new Entry(context, YamlFile.line(place.getStartMark()), pathTo(shown), key, value);
        context.file.misreading(value).ifPresent(child::warn);
        return child;
    }

    public Map<String, Entry> mapping() {
        if (!(node instanceof MappingNode mapping)) {
            refuseTag();
            throw error("this should be a mapping; put key: value pairs under it, indented"
                    + (isList() ? ", with no dash before them" : ""));
        }
        refuseBareTemplate();
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            String key = child("", pair.getKeyNode(), pair.getKeyNode()).text();
            Entry entry = child(key, pair.getKeyNode(), pair.getValueNode());
            if (entries.putIfAbsent(key, entry) != null) {
                entry.report("this key is given twice; keep one");
            }
        }
        return entries;
    }
}
