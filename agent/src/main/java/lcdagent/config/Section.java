package lcdagent.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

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
                String likely = keys.stream()
                        .filter(known -> alike(known, key))
                        .findFirst()
                        .map(known -> "did you mean " + known + "? T")
                        .orElse("t");
                throw entry.error("unknown key; " + likely + "he keys here are " + String.join(", ", keys));
            }
        });
        entries.values().removeIf(Entry::isNull);
    }

    /** The same but for case, punctuation, or two letters in one place. */
    private static boolean alike(String known, String given) {
        String a = known.replace("_", "");
        String b = given.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        int shorter = Math.min(a.length(), b.length());
        int same = 0;
        while (same < shorter && a.charAt(same) == b.charAt(same)) {
            same++;
        }
        for (int back = 1; same < shorter && a.charAt(a.length() - back) == b.charAt(b.length() - back); back++) {
            same++;
        }
        return a.equals(b) || (same >= 2 && Math.max(a.length(), b.length()) - same <= 2);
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
