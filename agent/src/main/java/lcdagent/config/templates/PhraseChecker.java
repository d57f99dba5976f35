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

/**
 * Finds likely mistakes in a text whose syntax is valid, such as an unknown placeholder or a comparison that can never
 * be true.
 */
record PhraseChecker(Map<String, Value> values, Set<String> names) {
    /**
     * Matches text that is almost a placeholder but would be shown as typed, such as <code>{ temp }</code> or
     * <code>{temp:.1f}</code>.
     */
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

    /**
     * Warns if a template compares a reading with something that the reading can never equal. Users of Home Assistant
     * often put a number in quotes, because there every state is text.
     */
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
            // Built-in values such as host are plain text with no attributes, so the suggestion is the bare
            // placeholder.
            return "{" + name + "}";
        }
        return "{{ " + name + (rest.startsWith("|") ? " " : "") + rest.strip() + " }}";
    }

    /** Returns the error that a suggested template would itself cause, or null if the suggestion is valid. */
    private @Nullable String mistake(String advice) {
        try {
            Phrase.parse(advice, names, "");
            return null;
        } catch (TemplateException mistake) {
            return mistake.getMessage();
        }
    }

    /**
     * Where a number is expected, refuses a value's name that lacks its braces, and suggests the right form. Otherwise
     * the error would only say that the text is not a number.
     */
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
