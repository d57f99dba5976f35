package lcdagent.config;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lcdagent.protocol.Text;

/** A mapping whose keys are fixed. A key with no value counts as absent. */
final class Section {
    private final Entry self;
    private final Map<String, Entry> entries;

    Section(Entry self, List<String> keys) {
        this.self = self;
        entries = self.mapping();
        entries.forEach((key, entry) -> {
            if (!keys.contains(key)) {
                // In braces, a comma ends a password that has no quotes, and its rest reads as a key.
                Entry password = entries.get("password");
                if (password != null && password.line() == entry.line()) {
                    throw password.error("this line has an unknown key; put quotes around the password, and use only "
                            + String.join(", ", keys));
                }
                throw entry.error("unknown key; " + fix(key, entry, keys));
            }
        });
        entries.values().removeIf(Entry::isNull);
    }

    private String fix(String key, Entry entry, List<String> keys) {
        if (self.isInBraces() && entry.isNull()) {
            return "inside { } a comma ends a value and a key needs a space after its colon, so put a list in [ ] and text in quotes";
        }
        // Displays and menu items come in lists, which people also write by name, as pages are.
        String nameKey = keys.getFirst();
        if (self.path().matches("displays|.*\\.menu") && entry.isMapping() && !entries.containsKey(nameKey)) {
            return "this is a list, so start each item with a dash, as in - " + nameKey + ": " + Text.escape(key);
        }
        return KeyAdvice.of(key, keys);
    }

    Optional<Entry> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    Entry require(String key, String example) {
        return find(key).orElseThrow(() -> self.error(key + " is missing; add it, as in " + key + ": " + example));
    }

    /** The key's entry if it is there, or else the section's own: where to point an error. */
    Entry place(String key) {
        return entries.getOrDefault(key, self);
    }

    boolean flag(String key) {
        return find(key).map(Entry::flag).orElse(false);
    }

    Duration seconds(String key, double least, Duration absent) {
        return find(key).map(entry -> entry.seconds(least)).orElse(absent);
    }

    Map<String, Entry> mapping(String key) {
        return find(key).map(Entry::mapping).orElse(Map.of());
    }
}
