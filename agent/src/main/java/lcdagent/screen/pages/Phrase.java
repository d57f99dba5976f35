package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Readings;
import lcdagent.template.Template;
import lcdagent.template.syntax.TemplateException;
import org.jspecify.annotations.Nullable;

/** A text from the configuration, with any <code>{name}</code> and <code>{{ }}</code> in it. A {@link Resolver} fills it in. */
public final class Phrase {
    static final String SYSTEM = "system";

    private static final Pattern RAW =
            Pattern.compile("(?s)\\{%[-+]?\\s*raw\\s*-?%}.*?\\{%[-+]?\\s*endraw\\s*[-+]?%}|\\{#.*?#}");

    private final String source;
    private final String place;
    private final @Nullable Template template;

    /** The placeholder that each of the template's made-up variables stands for. */
    private final Map<String, String> placeholders = new HashMap<>();

    /**
     * @param values the names of the display's values
     * @param place where it is written, for the log
     */
    public Phrase(String source, Set<String> values, String place) throws TemplateException {
        this.source = source;
        this.place = place;
        template = Template.isTemplate(source) ? compile(values) : null;
    }

    private Phrase(String source) {
        this.source = source;
        place = "";
        template = null;
    }

    /** A text in which nothing counts as a tag. */
    public static Phrase plain(String text) {
        return new Phrase(text);
    }

    /**
     * Each <code>{name}</code> between the tags becomes a variable. Filling them in afterwards would also fill in those
     * that came in a payload.
     */
    private Template compile(Set<String> values) throws TemplateException {
        Set<String> names = new HashSet<>(values);
        names.addAll(ContentSpec.BUILT_IN);
        Map<String, Set<String>> objects = Map.of(SYSTEM, Host.FIGURES);
        // First as it is written, so that an error speaks of nothing made up.
        Template written = Template.parse(source, names, objects);
        String rewritten = mapText(text -> Readings.PLACEHOLDER.matcher(text).replaceAll(match -> {
            String variable = "placeholder_" + placeholders.size() + "_";
            placeholders.put(variable, match.group(1));
            return "{{ " + variable + " }}";
        }));
        names.addAll(placeholders.keySet());
        return placeholders.isEmpty() ? written : Template.parse(rewritten, names, objects);
    }

    /** The stretches of text between the tags. */
    public List<String> texts() {
        if (template == null) {
            return List.of(source);
        }
        List<String> texts = new ArrayList<>();
        mapText(text -> {
            texts.add(text);
            return text;
        });
        return texts;
    }

    private String mapText(UnaryOperator<String> change) {
        StringBuilder out = new StringBuilder();
        int start = 0;
        int at = source.indexOf('{');
        while (at >= 0) {
            int end = tagEnd(at);
            if (end > at) {
                out.append(change.apply(source.substring(start, at))).append(source, at, end);
                start = end;
            }
            at = source.indexOf('{', Math.max(end, at + 1));
        }
        return out.append(change.apply(source.substring(start))).toString();
    }

    /** Where the tag that starts here ends, or the same place if none does. Braces pair up, outside of strings. */
    private int tagEnd(int start) {
        Matcher raw = RAW.matcher(source).region(start, source.length());
        if (raw.lookingAt()) {
            return raw.end();
        }
        if (!source.startsWith("{{", start) && !source.startsWith("{%", start)) {
            return start;
        }
        int depth = 0;
        char quote = 0;
        int at = start;
        do {
            char c = source.charAt(at++);
            if (quote != 0) {
                at += c == '\\' ? 1 : 0;
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else {
                depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            }
        } while (depth > 0 && at < source.length());
        return Math.min(at, source.length());
    }

    public String source() {
        return source;
    }

    String place() {
        return place;
    }

    public boolean isTemplate() {
        return template != null;
    }

    /** Null if it has no tags. */
    @Nullable
    Template template() {
        return template;
    }

    @Nullable
    String placeholder(String variable) {
        return placeholders.get(variable);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Phrase that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
