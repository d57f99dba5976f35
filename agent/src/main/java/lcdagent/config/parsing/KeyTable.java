package lcdagent.config.parsing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The configuration keys that one kind of YAML mapping allows, in the order in which they are declared. */
public final class KeyTable {
    /**
     * The title of this group of keys. The manual uses the title as a heading, and the JSON Schema as a definition's
     * name.
     */
    public final String title;

    private final List<ConfigKey<?>> keys = new ArrayList<>();

    public KeyTable(String title) {
        this.title = title;
    }

    /** Declares a key whose new value a reload applies without restarting the display. */
    public <T> ConfigKey<T> live(String name, Type<T> type, String sentence) {
        return add(new ConfigKey<>(name, type, false, sentence));
    }

    /**
     * Declares a key whose change makes a reload restart the display. If the key is outside {@code displays}, every
     * display restarts.
     */
    public <T> ConfigKey<T> restarts(String name, Type<T> type, String sentence) {
        return add(new ConfigKey<>(name, type, true, sentence));
    }

    private <T> ConfigKey<T> add(ConfigKey<T> key) {
        keys.add(key);
        return key;
    }

    /** Adds the keys of other tables to this table, so that several readers can share one YAML mapping. */
    public KeyTable include(KeyTable... parts) {
        List.of(parts).forEach(part -> keys.addAll(part.keys));
        return this;
    }

    public List<ConfigKey<?>> all() {
        return keys;
    }

    /**
     * Returns the type of a YAML mapping that has these keys. Reading such a mapping gives a section even if some of
     * its keys have mistakes.
     */
    public Type<Section> section() {
        return Type.of(new Shape.Mapping(this), entry -> new Section(entry, this, entry.mapping()).readAll());
    }

    /**
     * Returns the type of a YAML mapping that has these keys. A value that is not a mapping is refused with the given
     * advice.
     */
    public Type<Section> section(String advice) {
        return Type.of(new Shape.Mapping(this), entry -> {
            if (!entry.isMapping()) {
                throw entry.error(advice);
            }
            return section().read(entry);
        });
    }

    /**
     * Returns the type of a YAML mapping that has these keys, and that may be shortened to the value of one key. For
     * example, {@code next: 5} is short for <code>next: {line: 5}</code>.
     */
    public Type<Section> sectionOrJust(ConfigKey<?> key) {
        return Type.of(key.type.shape(), entry -> new Section(entry, this, Map.of(key.name, entry)).readAll())
                .or(section());
    }
}
