package lcdagent.config.templates;

import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.config.parsing.Entry;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.ValuesSpec;
import lcdagent.template.syntax.Outline;
import lcdagent.template.syntax.TemplateException;
import org.jspecify.annotations.Nullable;

/** Finds what a phrase may say, but cannot mean with these values. */
record PhraseChecker(Map<String, Value> values, Set<String> names) {
    /** Such as <code>{ temp }</code> or <code>{temp:.1f}</code>, which show as they are typed. */
    private static final Pattern NEAR_PLACEHOLDER =
            Pattern.compile("\\{\\s*([A-Za-z0-9_-]++)\\s*(?::([^{}]*)|([|.\\[][^{}]*))?}");

    boolean isKnown(String name) {
        return names.contains(name) || ValuesSpec.BUILT_IN.contains(name);
    }

    Phrase check(Entry entry, Phrase phrase) {
        Outline outline = phrase.template().outline();
        for (String name : outline.placeholders()) {
            if (!isKnown(name)) {
                throw entry.error("{" + name + "} is not known; add it under values, or use one of "
                        + Stream.concat(names.stream(), ValuesSpec.BUILT_IN.stream())
                                .collect(Collectors.joining(", ")));
            }
        }
        outline.texts().forEach(text -> checkText(entry, text));
        outline.equalities().forEach(equality -> checkEquality(entry, equality));
        return phrase;
    }

    /** Warns of comparing a reading with something that it can never be. In Home Assistant every state is text. */
    private void checkEquality(Entry entry, Outline.Equality equality) {
        Value value = values.get(equality.name());
        boolean quoted = equality.literal() instanceof String;
        if (value == null || !(quoted || equality.literal() instanceof Long)) {
            return;
        }
        String other = equality.literal().toString();
        Object asReading = Reading.of(other).value();
        String word = value.map().get(other);
        String never = value.name() + " is never " + (quoted ? "the text " + Text.quote(other) : other);
        if (word != null
                && !value.map().containsValue(other)
                && !value.fallback().matches(other)) {
            entry.warn(never + ", since its map makes that " + Text.quote(word) + "; compare with that");
        } else if (quoted && !(asReading instanceof String)) {
            entry.warn(
                    never + ", since such a reading is a number or a boolean; write " + asReading + " without quotes");
        }
    }

    private void checkText(Entry entry, String text) {
        for (Matcher near = NEAR_PLACEHOLDER.matcher(text); near.find(); ) {
            if (isKnown(near.group(1)) || (near.group(1).equals("system") && near.group(3) != null)) {
                String meant = suggestedText(near);
                String mistake = mistake(meant);
                entry.warn(Text.escape(near.group() + " shows as it is typed; "
                        + (mistake == null ? "for the reading, write " + meant : "it needs {{ }}, but " + mistake)));
            }
        }
    }

    private String suggestedText(MatchResult near) {
        String name = near.group(1);
        String format = near.group(2);
        String rest = near.group(3);
        if (format != null && (name.equals("time") || name.equals("date"))) {
            return format.contains("%")
                    ? "{{ now().strftime('" + format + "') }}"
                    : "{" + name + "} and set " + name + "_format";
        } else if (format != null) {
            return format.startsWith("%") && format.length() > 1
                    ? "{{ '" + format + "' | format(" + name + ") }}"
                    : "{{ '{:" + format + "}'.format(" + name + ") }}";
        } else if (name.equals("ip") && rest != null && rest.matches("\\.\\w+")) {
            return "{{ interface('" + rest.substring(1) + "').ip }}";
        } else if (rest == null
                || (rest.startsWith(".") && !rest.contains("(") && ValuesSpec.BUILT_IN.contains(name))) {
            // The built-in names are text, which has no attributes.
            return "{" + name + "}";
        }
        return "{{ " + name + (rest.startsWith("|") ? " " : "") + rest.strip() + " }}";
    }

    /** Why this advice would be refused in its turn, or null. */
    private @Nullable String mistake(String advice) {
        try {
            Phrase.parse(advice, names, "");
            return null;
        } catch (TemplateException mistake) {
            return mistake.getMessage();
        }
    }

    /** Refuses a name that lacks its braces. Otherwise the error would only say that the text is no number. */
    void checkNumber(Entry entry) {
        String text = entry.text().strip();
        Matcher near = NEAR_PLACEHOLDER.matcher(text);
        if (values.containsKey(text) && Readings.number(text).isEmpty() && !Readings.isMissing(text)) {
            throw entry.errorExpecting(Text.quote("{" + text + "}") + " for the reading");
        } else if (near.matches() && near.group(3) != null) {
            throw entry.errorExpecting(Text.quote(suggestedText(near)));
        }
    }
}
