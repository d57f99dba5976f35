package lcdagent.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lcdagent.protocol.Text;

/** Says what to write in place of the keys of a mapping that are not known. */
record KeyAdvice(Entry mapping, Keys keys, Map<String, Entry> entries) {
    List<Entry> unknown() {
        List<String> names = names();
        return entries.entrySet().stream()
                .filter(entry -> !names.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<String> names() {
        return keys.all().stream().map(Key::toString).toList();
    }

    /** Throws if an unknown key shows that YAML read the whole mapping otherwise than it was meant. */
    void refuseMisreading() {
        for (Entry entry : unknown()) {
            // In braces, a comma ends a secret that has no quotes, and its rest reads as a key.
            for (Entry secret : entries.values()) {
                if (secret.name().matches(Entry.SECRETS) && secret.line() == entry.line()) {
                    throw secret.error("this line has an unknown key; put quotes around the " + secret.name()
                            + ", and use only " + String.join(", ", names()));
                }
            }
            if (mapping.isInBraces() && entry.isNull()) {
                throw entry.error("unknown key; inside { } a comma ends a value and a key needs a space after its"
                        + " colon, so put a list in [ ] and text in quotes");
            }
            // Displays and menu items come in lists, which people also write by name, as pages are.
            String nameKey = names().getFirst();
            if (mapping.name().matches("displays|menu") && entry.isMapping() && !entries.containsKey(nameKey)) {
                throw entry.error("unknown key; this is a list, so start each item with a dash, as in - " + nameKey
                        + ": " + Text.escape(entry.name()));
            }
        }
    }

    /** Reports an unknown key, and returns the key that seems to be meant. */
    Optional<Key<?>> report(Entry entry) {
        String given = entry.name().toLowerCase(Locale.ROOT).replace('-', '_');
        String allowed = "he keys here are " + String.join(", ", names());
        for (Key<?> key : keys.all()) {
            for (Map.Entry<String, String> habit : key.habits.entrySet()) {
                if (given.matches(habit.getKey())) {
                    entry.report("unknown key; " + habit.getValue() + ". T" + allowed);
                    return Optional.of(key);
                }
            }
        }
        Optional<Key<?>> meant =
                keys.all().stream().filter(key -> alike(key.name, given)).findFirst();
        entry.report("unknown key; "
                + meant.map(key -> "did you mean " + key + "? T").orElse("t") + allowed);
        return meant;
    }

    /** The same but for case, punctuation, or two letters in one place. */
    private static boolean alike(String known, String given) {
        String a = known.replace("_", "");
        String b = given.replaceAll("[^a-z0-9]", "");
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
}
