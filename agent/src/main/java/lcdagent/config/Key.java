package lcdagent.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one description of a configuration key. The reader, its hints, what a reload compares, the JSON Schema and the
 * manual's reference all follow from it. {@link Keys} makes one, and the methods here complete its declaration.
 */
final class Key<T> {
    final String name;
    final Type<T> type;
    /** Whether a reload that changes it restarts the display. Each key inside a mapping says that for itself. */
    final boolean restarts;
    /** For users, in Markdown. Links start from the folder docs. */
    final String sentence;
    /** The fix for each pattern of unknown keys that people write in this key's place. */
    final Map<String, String> habits = new LinkedHashMap<>();

    @Nullable
    String fallback;

    boolean required;
    String example = "…";
    List<Key<?>> companions = List.of();

    Key(String name, Type<T> type, boolean restarts, String sentence) {
        this.name = name;
        this.type = type;
        this.restarts = restarts;
        this.sentence = sentence;
    }

    /** The default as a user would write it: a single value, <code>{}</code> or {@code []}. */
    Key<T> orElse(Object written) {
        fallback = written.toString();
        return this;
    }

    /** With {@link #onlyWith}, it is required only once {@link Section#oneOf} has found a companion. */
    Key<T> required(String value) {
        required = true;
        return example(value);
    }

    /** The value that is suggested if the key turns out to be needed. */
    Key<T> example(String value) {
        example = value;
        return this;
    }

    /** It is a mistake unless one of these is given too. */
    Key<T> onlyWith(Key<?>... keys) {
        companions = List.of(keys);
        return this;
    }

    /** What other programs call it, as a pattern. Those names are refused with a hint, never accepted. */
    Key<T> mistakenAs(String pattern) {
        return mistakenAs(pattern, "write " + name);
    }

    Key<T> mistakenAs(String pattern, String fix) {
        habits.put(pattern, fix);
        return this;
    }

    /** A further sentence about its companions, with a space before it, or nothing. */
    String condition() {
        return companions.isEmpty() ? "" : " It goes only with `" + join(companions, "` or `") + "`.";
    }

    static String join(List<Key<?>> keys, String between) {
        return keys.stream().map(Key::toString).collect(Collectors.joining(between));
    }

    @Override
    public String toString() {
        return name;
    }
}
