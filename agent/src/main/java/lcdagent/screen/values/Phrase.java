package lcdagent.screen.values;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lcdagent.host.Host;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.template.Template;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Vocabulary;
import org.jspecify.annotations.Nullable;

/**
 * A text from the configuration, with any <code>{name}</code> and <code>{{ }}</code> in it. A {@link Resolver} fills it
 * in.
 *
 * @param isTemplate whether it has tags
 * @param place where it is written, for the log. Phrases are equal wherever they stand.
 */
public record Phrase(Template template, boolean isTemplate, String place) {
    static final String SYSTEM = "system";

    /** The functions that {@link Resolver} answers, as {@link Vocabulary} describes them. */
    private static final Map<String, Set<String>> FUNCTIONS = functions();

    private static Map<String, Set<String>> functions() {
        Map<String, Set<String>> all = new HashMap<>(EntityFunctions.SIGNATURES);
        all.put("disk(path)", Host.DISK_FIGURES);
        all.put("interface(name)", Host.INTERFACE_FIGURES);
        return Map.copyOf(all);
    }

    /** Parses a text that may use the values of these names. */
    public static Phrase parse(String source, Set<String> values, String place) throws TemplateException {
        if (!Template.isTemplate(source)) {
            return new Phrase(Template.plain(source), false, place);
        }
        Set<String> names = new HashSet<>(values);
        names.addAll(ValuesSpec.BUILT_IN);
        Vocabulary vocabulary = new Vocabulary(names, Map.of(SYSTEM, Host.FIGURES), FUNCTIONS, true);
        return new Phrase(Template.parse(source, vocabulary), true, place);
    }

    /** A text in which nothing counts as a tag. */
    public static Phrase plain(String text) {
        return new Phrase(Template.plain(text), false, "");
    }

    public String source() {
        return template.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Phrase that && template.equals(that.template);
    }

    @Override
    public int hashCode() {
        return template.hashCode();
    }
}
