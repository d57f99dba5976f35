package lcdagent.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.Phrase;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.readings.Datum;
import lcdagent.screen.readings.Value;
import lcdagent.screen.template.TemplateException;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Reads texts that may hold <code>{name}</code> and templates, against the names of one display's values. */
final class PhraseReader {
    /** Such as <code>{ temp }</code> or <code>{temp:.1f}</code>, which show as they are typed. */
    private static final Pattern NEAR_PLACEHOLDER =
            Pattern.compile("\\{\\s*([A-Za-z0-9_-]++)\\s*(?::([^{}]*)|([|.\\[][^{}]*))?}");

    /** A closed tag with a word in it, or the start of a statement. Three braces in a row are an ornament. */
    private static final Pattern TAG =
            Pattern.compile("(?s)(?:(?<!\\{)\\{\\{(?!\\{)|\\{%)(?=[^}]*\\w).*[}%]}|\\{%-?\\s*(?:if|for|set)\\s");

    /** The name that an expression starts with. Not a placeholder with one brace before it. */
    private static final Pattern FIRST_NAME = Pattern.compile("(?<!\\{)\\{\\{(?![\\w-]+})-?\\s*(\\w++)");

    private static final Pattern OPERATOR = Pattern.compile("[<>=]|(?<!\\S)(?:and|or|not)(?!\\S)");

    /** A name, then == or !=, then text in quotes or a whole number, and nothing that computes with either side. */
    private static final Pattern COMPARISON = Pattern.compile(
            "(?:\\{\\{-?|\\(|\\b(?:if|elif|and|or|not))\\s*\\b(?<name>\\w++)\\s*[=!]=\\s*"
                    + "(?:(['\"])(?<text>[^'\"]*+)\\2|(?<number>[0-9]++))(?=\\s*(?:[-%]*}|[),]|(?:and|or|else|if)\\b))");

    private final Map<String, Value> values = new LinkedHashMap<>();

    PhraseReader(List<Value> values) {
        values.forEach(value -> this.values.put(value.name(), value));
    }

    Phrase text(Entry entry) {
        try {
            return checked(entry, parse(entry));
        } catch (TemplateException mistake) {
            throw error(entry, mistake);
        }
    }

    /** Pages are older than templates, so one with stray braces, as in <code>Room {#1}</code>, must still open. */
    Phrase pageText(Entry entry) {
        try {
            return checked(entry, parse(entry));
        } catch (TemplateException mistake) {
            if (isMeantAsTemplate(entry.text())) {
                throw place(entry, mistake)
                        .error(mistake.getMessage() + " (if it is no template, give the page expand: false)");
            }
            place(entry, mistake).warn("this is no template, so it shows as it is typed: " + mistake.getMessage());
            return checked(entry, Phrase.plain(entry.text()));
        }
    }

    private boolean isMeantAsTemplate(String text) {
        return TAG.matcher(text).find() || FIRST_NAME.matcher(text).results().anyMatch(name -> isKnown(name.group(1)));
    }

    private boolean isKnown(String name) {
        return values.containsKey(name) || Settings.BUILT_IN.contains(name);
    }

    private Phrase parse(Entry entry) throws TemplateException {
        return new Phrase(entry.text(), values.keySet(), Text.escape(entry.path()) + " on line " + entry.line());
    }

    private Phrase checked(Entry entry, Phrase phrase) {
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
            Object asReading = Datum.of(other).value();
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

    Phrase condition(Entry entry) {
        String text = entry.text().strip();
        if (!text.contains("{") && !text.matches("(?i)true|false|yes|no|on|off")) {
            String example = text.matches("[0-9].*:.*") ? "7 <= now().hour < 23" : text;
            throw entry.wrong("a template in quotes, such as " + Text.quote("{{ " + example + " }}"));
        }
        Phrase phrase = text(entry);
        if (phrase.texts().stream().anyMatch(OPERATOR.asPredicate())) {
            throw entry.error("what is outside {{ }} is only text, so this is always true; put the whole condition"
                    + " inside, as in \"{{ temp > 30 and fan == 'OFF' }}\"");
        }
        return phrase;
    }

    String valueName(Entry entry) {
        String name = entry.text().strip();
        if (!values.containsKey(name)) {
            throw entry.error(Text.quote(name) + " is not known; add it under values"
                    + (values.isEmpty() ? "" : ", or use one of " + String.join(", ", values.keySet())));
        }
        return name;
    }

    /** For a key that takes no template. */
    static String fixedText(Entry entry) {
        if (TAG.matcher(entry.text()).find()) {
            entry.warn("no template is worked out here, so this is used as it is typed");
        }
        return entry.text();
    }

    static ConfigException error(Entry entry, TemplateException mistake) {
        return place(entry, mistake).error(String.valueOf(mistake.getMessage()));
    }

    /** In a block that starts with | the template's lines are the file's, so an error can point into it. */
    private static Entry place(Entry entry, TemplateException mistake) {
        int line = entry.node() instanceof ScalarNode scalar && scalar.getScalarStyle() == ScalarStyle.LITERAL
                ? scalar.getStartMark().map(Mark::getLine).orElse(0) + 1 + mistake.line()
                : entry.line();
        return new Entry(entry.file(), line, entry.path(), entry.node());
    }

    private void checkPlaceholders(Entry entry, String text) {
        Matcher near = NEAR_PLACEHOLDER.matcher(text);
        while (near.find()) {
            String name = near.group(1);
            boolean known = isKnown(name);
            boolean exact = Readings.PLACEHOLDER.matcher(near.group()).matches();
            if (exact && !known) {
                throw entry.error(near.group() + " is not known; add it under values, or use one of "
                        + Stream.concat(values.keySet().stream(), Settings.BUILT_IN.stream())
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

    /** For a bar and the like, whose frame would only say that this is no number. */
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
