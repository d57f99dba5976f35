package lcdagent.config.parsing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one configuration key: its name, type, default and documentation. Parsing, hints for wrong names,
 * the comparison on reload, the JSON Schema and the manual's list of keys are all derived from these declarations.
 */
public final class ConfigKey<T> {
    public final String name;
    public final Type<T> type;
    /**
     * Whether a reload restarts the display when this key has changed. If the key holds a mapping, only adding or
     * removing the mapping counts, because each key inside has its own flag.
     */
    public final boolean restarts;
    /** The key's description for users, in Markdown. Links are relative to the docs folder. */
    public final String sentence;
    /** Maps each pattern of wrong names that people write for this key to the advice that the error message gives. */
    final Map<String, String> adviceForWrongNames = new LinkedHashMap<>();

    private @Nullable String defaultText;
    private boolean required;
    private boolean listed = true;
    private String example = "…";
    private List<ConfigKey<?>> companions = List.of();

    ConfigKey(String name, Type<T> type, boolean restarts, String sentence) {
        this.name = name;
        this.type = type;
        this.restarts = restarts;
        this.sentence = sentence;
    }

    /**
     * Sets the key's default, in the form that a user would write in YAML: a single value, <code>{}</code> or
     * {@code []}.
     */
    public ConfigKey<T> orElse(Object written) {
        defaultText = written.toString();
        return this;
    }

    /**
     * Makes the key required, and sets the example that the error shows if the key is missing. A key that goes only
     * with certain other keys is required only once {@link Section#oneOf} has found one of those.
     */
    public ConfigKey<T> required(String value) {
        required = true;
        return example(value);
    }

    /** Sets the example value that an error message suggests when the key is needed but missing. */
    public ConfigKey<T> example(String value) {
        example = value;
        return this;
    }

    /** Leaves the key out of the manual's list of keys, because the key does nothing in a file. */
    public ConfigKey<T> unlisted() {
        listed = false;
        return this;
    }

    /** Allows this key only if at least one of the given keys, called its companions, is in the same mapping. */
    public ConfigKey<T> onlyWith(ConfigKey<?>... keys) {
        companions = List.of(keys);
        return this;
    }

    /**
     * Declares a pattern of names that other programs use for this key. Those names are not accepted, but their error
     * says what to write instead.
     */
    public ConfigKey<T> mistakenAs(String pattern) {
        return mistakenAs(pattern, "write " + name);
    }

    public ConfigKey<T> mistakenAs(String pattern, String fix) {
        adviceForWrongNames.put(pattern, fix);
        return this;
    }

    /**
     * Returns the manual's sentence about which other keys this key goes with, after a leading space. Returns empty
     * text if the key may stand alone.
     */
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

    public boolean isListed() {
        return listed;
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
