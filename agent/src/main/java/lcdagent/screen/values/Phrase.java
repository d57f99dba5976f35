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
 * @param isTemplate whether the text has template tags
 * @param place where the text is in the configuration, for the log. The place is ignored when phrases are compared.
 */
public record Phrase(Template template, boolean isTemplate, String place) {
    static final String SYSTEM = "system";

    /** The functions that a page's template may call, each with the attributes that its result has. */
    private static final Map<String, Set<String>> FUNCTIONS = functions();

    private static Map<String, Set<String>> functions() {
        Map<String, Set<String>> all = new HashMap<>(EntityFunctions.SIGNATURES);
        all.put("disk(path)", Host.DISK_FIGURES);
        all.put("interface(name)", Host.INTERFACE_FIGURES);
        return Map.copyOf(all);
    }

    /** Parses a text from the configuration, whose templates may use the values with these names. */
    public static Phrase parse(String source, Set<String> values, String place) throws TemplateException {
        if (!Template.isTemplate(source)) {
            return new Phrase(Template.plain(source), false, place);
        }
        Set<String> names = new HashSet<>(values);
        names.addAll(ValuesSpec.BUILT_IN);
        Vocabulary vocabulary = new Vocabulary(names, Map.of(SYSTEM, Host.FIGURES), FUNCTIONS, true);
        return new Phrase(Template.parse(source, vocabulary), true, place);
    }

    /** Makes a phrase whose text is never run as a template, even if the text contains template tags. */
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
