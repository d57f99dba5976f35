package lcdagent.config.parsing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import lcdagent.protocol.Text;
import lcdagent.template.syntax.Advice;

/** Says what to write in place of the keys of a mapping that are not known. */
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

    /** Throws if an unknown key shows that YAML read the whole mapping otherwise than it was meant. */
    void refuseMisreading() {
        for (Entry entry : list()) {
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

    /** What an unknown key's error says, and the key that seems to be meant. */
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
