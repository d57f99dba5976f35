package lcdagent.config.parsing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lcdagent.protocol.Text;
import lcdagent.template.syntax.Advice;

/** Finds the unknown keys in a YAML mapping, and works out what the user probably meant to write. */
public record UnknownKeys(Entry mapping, KeyTable keys, Map<String, Entry> entries) {
    public List<Entry> list() {
        List<String> names = names();
        return entries.entrySet().stream()
                .filter(entry -> !names.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<String> names() {
        return keys.all().stream().map(ConfigKey::toString).toList();
    }

    /**
     * Throws if an unknown key shows that YAML parsed the whole mapping differently from what the user meant, as when
     * quotes or a dash are missing.
     */
    void refuseMisreading() {
        for (Entry entry : list()) {
            // Inside braces, a comma ends an unquoted password, and YAML takes the rest for a key. That key must not be
            // quoted in a message.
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
            // Displays and menu items must be written as lists, but people often write them as mappings by name, as
            // pages are written.
            String nameKey = names().getFirst();
            if (mapping.name().matches("displays|menu") && entry.isMapping() && !entries.containsKey(nameKey)) {
                throw entry.error("unknown key; this is a list, so start each item with a dash, as in - " + nameKey
                        + ": " + Text.escape(entry.name()));
            }
        }
    }

    /** The declared key that the user probably meant by an unknown key, and the advice to put in the error message. */
    public record Guess(Optional<ConfigKey<?>> meant, String fix) {}

    public Guess guess(Entry unknown) {
        String given = unknown.name().toLowerCase(Locale.ROOT).replace('-', '_');
        String allowed = "he keys here are " + String.join(", ", names());
        for (ConfigKey<?> key : keys.all()) {
            for (Map.Entry<String, String> wrongName : key.adviceForWrongNames.entrySet()) {
                if (given.matches(wrongName.getKey())) {
                    return new Guess(Optional.of(key), wrongName.getValue() + ". T" + allowed);
                }
            }
        }
        Optional<ConfigKey<?>> meant =
                Advice.nearest(given, names()).map(name -> keys.all().get(names().indexOf(name)));
        return new Guess(meant, meant.map(key -> "did you mean " + key + "? T").orElse("t") + allowed);
    }
}
