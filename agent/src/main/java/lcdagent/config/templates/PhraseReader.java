package lcdagent.config.templates;

import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KnownValues;
import lcdagent.config.parsing.MistakeException;
import lcdagent.config.parsing.Spellings;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.Phrase;
import lcdagent.template.syntax.TemplateException;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * Parses configured texts that may hold <code>{name}</code> placeholders and templates, and checks that they use only
 * known values.
 */
public final class PhraseReader {
    /**
     * Matches what looks like a template tag in unparsed text: a closed tag with a word in it, or the start of an if,
     * for or set statement. Three braces in a row count as decoration and do not match.
     */
    private static final Pattern TAG =
            Pattern.compile("(?s)(?:(?<!\\{)\\{\\{(?!\\{)|\\{%)(?=[^}]*\\w).*[}%]}|\\{%-?\\s*(?:if|for|set)\\s");

    /**
     * Captures the first name after <code>{{</code> in a text. A placeholder that merely follows a brace, as in
     * <code>{{temp}</code>, does not match.
     */
    private static final Pattern FIRST_NAME = Pattern.compile("(?<!\\{)\\{\\{(?![\\w-]+})-?\\s*(\\w++)");

    private static final Pattern OPERATOR = Pattern.compile("[<>=]|(?<!\\S)(?:and|or|not)(?!\\S)");

    public static final Type<Phrase> TEMPLATE =
            Types.scalar("text or a template", entry -> of(entry).text(entry));

    /** The type of a text whose result is only shown on the display. */
    public static final Type<Phrase> SHOWN =
            Types.scalar("text or a template", entry -> of(entry).shown(entry));

    public static final Type<Phrase> CONDITION =
            Types.scalar("a template", entry -> of(entry).condition(entry));

    /** The type of a text that is never filled in. The user gets a warning if the text looks like a template. */
    public static final Type<String> FIXED_TEXT = Types.scalar("text", PhraseReader::fixedText);

    private final Map<String, Value> values;
    private final Set<String> names;
    private final PhraseChecker checker;

    public PhraseReader(KnownValues known) {
        values = known.byName();
        names = known.names();
        checker = new PhraseChecker(values, names);
    }

    /** Returns a reader for templates that may use the values of the display in which an entry stands. */
    public static PhraseReader of(Entry entry) {
        return new PhraseReader(entry.context().knownValues());
    }

    private Phrase text(Entry entry) {
        return passedOn(entry, shown(entry));
    }

    private Phrase shown(Entry entry) {
        try {
            return parseShown(entry);
        } catch (TemplateException mistake) {
            throw error(entry, mistake);
        }
    }

    /**
     * Parses a page's text. Files from before templates existed must still open, so text with stray braces, as in
     * <code>Room {#1}</code>, only gets a warning and is shown as typed.
     */
    public Phrase pageText(Entry entry) {
        try {
            return parseShown(entry);
        } catch (TemplateException mistake) {
            if (isMeantAsTemplate(entry.text())) {
                throw place(entry, mistake)
                        .error(mistake.getMessage() + " (if it is no template, give the page expand: false)");
            }
            place(entry, mistake).warn("this is no template, so it shows as it is typed: " + mistake.getMessage());
            return checker.check(entry, Phrase.plain(entry.text()));
        }
    }

    private boolean isMeantAsTemplate(String text) {
        return TAG.matcher(text).find()
                || FIRST_NAME.matcher(text).results().anyMatch(name -> checker.isKnown(name.group(1)));
    }

    public Phrase parse(Entry entry) throws TemplateException {
        return passedOn(entry, parseShown(entry));
    }

    /** Notes that a phrase's result is sent or computed with, so that even the values that it only prints are worked on. */
    private static Phrase passedOn(Entry entry, Phrase phrase) {
        entry.context().valuesWorkedOn.addAll(phrase.template().outline().printed());
        return phrase;
    }

    private Phrase parseShown(Entry entry) throws TemplateException {
        Phrase phrase = Phrase.parse(entry.text(), names, Text.escape(entry.path()) + " on line " + entry.line());
        EntityReader.addEntitiesOf(entry, phrase);
        entry.context().valuesWorkedOn.addAll(phrase.template().outline().operands());
        return checker.check(entry, phrase);
    }

    private Phrase condition(Entry entry) {
        String text = entry.text().strip();
        if (!text.contains("{") && Spellings.flag(text).isEmpty()) {
            String example = text.matches("[0-9].*:.*") ? "7 <= now().hour < 23" : text;
            throw entry.errorExpecting("a template in quotes, such as " + Text.quote("{{ " + example + " }}"));
        }
        Phrase phrase = text(entry);
        if (phrase.template().outline().texts().stream().anyMatch(OPERATOR.asPredicate())) {
            throw entry.error("what is outside {{ }} is only text, so this is always true; put the whole condition"
                    + " inside, as in \"{{ temp > 30 and fan == 'OFF' }}\"");
        }
        return phrase;
    }

    /** Parses a text that must give a number when it is filled in, such as the value of a bar. */
    public Phrase number(Entry entry) {
        checker.checkNumber(entry);
        return text(entry);
    }

    public String valueName(Entry entry) {
        String name = entry.text().strip();
        if (!values.containsKey(name)) {
            throw entry.error(Text.quote(name) + " is not known; add it under values"
                    + (values.isEmpty() ? "" : ", or use one of " + String.join(", ", values.keySet())));
        }
        return name;
    }

    /** Returns the text of a key that does not take templates, and warns if the text looks like a template. */
    private static String fixedText(Entry entry) {
        if (TAG.matcher(entry.text()).find()) {
            entry.warn("no template is worked out here, so this is used as it is typed");
        }
        return entry.text();
    }

    public static MistakeException error(Entry entry, TemplateException mistake) {
        return place(entry, mistake).error(String.valueOf(mistake.getMessage()));
    }

    /**
     * Returns the place in the file that a template's error should point to. In a YAML block that starts with a
     * vertical bar, that is the exact line of the mistake; otherwise it is the line of the key.
     */
    private static Entry place(Entry entry, TemplateException mistake) {
        int line = entry.node() instanceof ScalarNode scalar && scalar.getScalarStyle() == ScalarStyle.LITERAL
                ? scalar.getStartMark().map(Mark::getLine).orElse(0) + 1 + mistake.line()
                : entry.line();
        return entry.at(line);
    }
}
