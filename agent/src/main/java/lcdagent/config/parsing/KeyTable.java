package lcdagent.config.parsing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The keys that one kind of mapping allows, in the order in which they are declared. */
public final class KeyTable {
    /** The heading in the manual, and the name in the schema. */
    public final String title;

    private final List<ConfigKey<?>> keys = new ArrayList<>();

    public KeyTable(String title) {
        this.title = title;
    }

    /** Declares a key whose change a reload takes up at once. */
    public <T> ConfigKey<T> live(String name, Type<T> type, String sentence) {
        return add(new ConfigKey<>(name, type, false, sentence));
    }

    /** Declares a key whose change restarts the display; outside a display, every display. */
    public <T> ConfigKey<T> restarts(String name, Type<T> type, String sentence) {
        return add(new ConfigKey<>(name, type, true, sentence));
    }

    private <T> ConfigKey<T> add(ConfigKey<T> key) {
        keys.add(key);
        return key;
    }

    /** Takes in the keys that have been declared for other mappings, or by other readers. */
    public KeyTable include(KeyTable... parts) {
        List.of(parts).forEach(part -> keys.addAll(part.keys));
        return this;
    }

    public List<ConfigKey<?>> all() {
        return keys;
    }

    /** A mapping with these keys. It is returned even if some of them have mistakes. */
    public Type<Section> section() {
        return Type.of(new Shape.Mapping(this), entry -> new Section(entry, this, entry.mapping()).readAll());
    }

    /** With advice of its own for what is not a mapping. */
    public Type<Section> section(String advice) {
        return Type.of(new Shape.Mapping(this), entry -> {
            if (!entry.isMapping()) {
                throw entry.error(advice);
            }
            return section().read(entry);
        });
    }

    /** A mapping, or a single value that is short for this key alone. */
    public Type<Section> sectionOrJust(ConfigKey<?> key) {
        return Type.of(key.type.shape(), entry -> new Section(entry, this, Map.of(key.name, entry)).readAll())
                .or(section());
    }
}
