package lcdagent.config;

import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Phrase;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Value;

/** Finds what a phrase may say, but cannot mean with these values. */
record PhraseSlips(Map<String, Value> values) {
    /** Such as <code>{ temp }</code> or <code>{temp:.1f}</code>, which show as they are typed. */
    private static final Pattern NEAR_PLACEHOLDER =
            Pattern.compile("\\{\\s*([A-Za-z0-9_-]++)\\s*(?::([^{}]*)|([|.\\[][^{}]*))?}");

    /** A name, then == or !=, then text in quotes or a whole number, and nothing that computes with either side. */
    private static final Pattern COMPARISON = Pattern.compile(
            "(?:\\{\\{-?|\\(|\\b(?:if|elif|and|or|not))\\s*\\b(?<name>\\w++)\\s*[=!]=\\s*"
                    + "(?:(['\"])(?<text>[^'\"]*+)\\2|(?<number>[0-9]++))(?=\\s*(?:[-%]*}|[),]|(?:and|or|else|if)\\b))");

    boolean isKnown(String name) {
        return values.containsKey(name) || ContentSpec.BUILT_IN.contains(name);
    }

    Phrase checked(Entry entry, Phrase phrase) {
        phrase.texts().forEach(text -> checkPlaceholders(entry, text));
        checkComparisons(entry, phrase.isTemplate() ? phrase.source() : "");
        return phrase;
    }

    /** Warns of comparing a reading with something that it can never be. In Home Assistant every state is text. */
    private void checkComparisons(Entry entry, String source) {
        for (Matcher match = COMPARISON.matcher(source); match.find(); ) {
            Value value = values.get(match.group("name"));
            if (value == null) {
                continue;
            }
            boolean quoted = match.group("text") != null;
            String other = match.group(quoted ? "text" : "number");
            Object asReading = Reading.of(other).value();
            String word = value.map().get(other);
            String never = value.name() + " is never " + (quoted ? "the text " + Text.quote(other) : other);
            if (word != null
                    && !value.map().containsValue(other)
                    && !value.fallback().matches(other)) {
                entry.warn(never + ", since its map makes that " + Text.quote(word) + "; compare with that");
            } else if (quoted && !(asReading instanceof String)) {
                entry.warn(never + ", since such a reading is a number or a boolean; write " + asReading
                        + " without quotes");
            }
        }
    }

    private void checkPlaceholders(Entry entry, String text) {
        Matcher near = NEAR_PLACEHOLDER.matcher(text);
        while (near.find()) {
            String name = near.group(1);
            boolean known = isKnown(name);
            boolean exact = Readings.PLACEHOLDER.matcher(near.group()).matches();
            if (exact && !known) {
                throw entry.error(near.group() + " is not known; add it under values, or use one of "
                        + Stream.concat(values.keySet().stream(), ContentSpec.BUILT_IN.stream())
                                .collect(Collectors.joining(", ")));
            }
            if (!exact && (known || (name.equals("system") && near.group(3) != null))) {
                entry.warn(Text.escape(near.group() + " shows as it is typed; for the reading, write " + meant(near)));
            }
        }
    }

    private static String meant(MatchResult near) {
        String name = near.group(1);
        if (near.group(2) != null) {
            return name.equals("time") || name.equals("date")
                    ? "{{ now().strftime('" + near.group(2) + "') }}"
                    : "{{ '{:" + near.group(2) + "}'.format(" + name + ") }}";
        }
        return near.group(3) == null
                ? "{" + name + "}"
                : "{{ " + name + (near.group(3).startsWith("|") ? " " : "")
                        + near.group(3).strip() + " }}";
    }

    /** The frame would only say that this is no number. */
    void checkNumber(Entry entry) {
        String text = entry.text().strip();
        Matcher near = NEAR_PLACEHOLDER.matcher(text);
        if (values.containsKey(text) && Readings.number(text).isEmpty() && !Readings.isMissing(text)) {
            throw entry.wrong(Text.quote("{" + text + "}") + " for the reading");
        } else if (near.matches() && near.group(3) != null) {
            throw entry.wrong(Text.quote(meant(near)));
        }
    }
}
