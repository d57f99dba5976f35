package lcdagent.config.parsing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one description of a configuration key. The reader, its hints, what a reload compares, the JSON Schema and the
 * manual's reference all follow from it. {@link KeyTable} makes one, and the methods here complete its declaration.
 */
public final class ConfigKey<T> {
    public final String name;
    public final Type<T> type;
    /** Whether a reload that changes it restarts the display. Each key inside a mapping says that for itself. */
    public final boolean restarts;
    /** For users, in Markdown. Links start from the folder docs. */
    public final String sentence;
    /** The fix for each pattern of unknown keys that people write in this key's place. */
    final Map<String, String> adviceForWrongNames = new LinkedHashMap<>();

    private @Nullable String defaultText;
    private boolean required;
    private String example = "…";
    private List<ConfigKey<?>> companions = List.of();

    ConfigKey(String name, Type<T> type, boolean restarts, String sentence) {
        this.name = name;
        this.type = type;
        this.restarts = restarts;
        this.sentence = sentence;
    }

    /** The default as a user would write it: a single value, <code>{}</code> or {@code []}. */
    public ConfigKey<T> orElse(Object written) {
        defaultText = written.toString();
        return this;
    }

    /** With {@link #onlyWith}, it is required only once {@link Section#oneOf} has found a companion. */
    public ConfigKey<T> required(String value) {
        required = true;
        return example(value);
    }

    /** The value that is suggested if the key turns out to be needed. */
    public ConfigKey<T> example(String value) {
        example = value;
        return this;
    }

    /** It is a mistake unless one of these is given too. */
    public ConfigKey<T> onlyWith(ConfigKey<?>... keys) {
        companions = List.of(keys);
        return this;
    }

    /** What other programs call it, as a pattern. Those names are refused with a hint, never accepted. */
    public ConfigKey<T> mistakenAs(String pattern) {
        return mistakenAs(pattern, "write " + name);
    }

    public ConfigKey<T> mistakenAs(String pattern, String fix) {
        adviceForWrongNames.put(pattern, fix);
        return this;
    }

    /** A further sentence about its companions, with a space before it, or nothing. */
    public String condition() {
        return companions.isEmpty() ? "" : " It goes only with `" + join(companions, "` or `") + "`.";
    }

    static String join(List<ConfigKey<?>> keys, String between) {
        return keys.stream().map(ConfigKey::toString).collect(Collectors.joining(between));
    }

    public @Nullable String defaultText() {
        return defaultText;
    }

    public boolean isRequired() {
        return required;
    }

    String exampleText() {
        return example;
    }

    public List<ConfigKey<?>> companions() {
        return companions;
    }

    @Override
    public String toString() {
        return name;
    }
}
