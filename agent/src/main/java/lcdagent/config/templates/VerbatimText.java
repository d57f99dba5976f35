package lcdagent.config.templates;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;
import lcdagent.screen.values.ValuesSpec;

/**
 * Warns if a URL, a request, a path or a command contains a template or a <code>{name}</code>, because the agent never
 * fills in those texts.
 */
public final class VerbatimText {
    private static final String WARNING =
            "this is used as it is written, since no reading may become part of a URL, a request, a path or a command";

    /**
     * Matches text that looks like one of this agent's templates. Docker's Go templates, such as
     * <code>{{.Names}}</code>, <code>{{json .}}</code> and <code>{{end}}</code>, do not match.
     */
    private static final Pattern TEMPLATE = Pattern.compile(
            "\\{\\{-?\\s*(?!(?:end|else)\\b)[a-z_]\\w*+(?:[.\\[]|\\s*[-+*/~<>=|(}]|\\s+if\\s)|\\{%-?\\s*(?:if|for|set)\\s");

    /**
     * Matches a <code>{name}</code> placeholder, but not the shell's <code>${name}</code>, curl's <code>%{name}</code>
     * or git's <code>@{name}</code>.
     */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?<![$%@{])\\{([A-Za-z_][\\w-]*)}");

    private VerbatimText() {}

    /**
     * Warns if a text that is never filled in contains a template or a placeholder, and returns whether it warned. A
     * word in braces counts only if it names a value, because awk, jq and GraphQL put words in braces too.
     */
    public static boolean check(Entry entry) {
        return check(entry, name -> entry.context().valueNames.contains(name) || ValuesSpec.BUILT_IN.contains(name));
    }

    /**
     * Warns if a URL contains a template or any word in braces. The manuals of web services write <code>{city}</code>
     * for a part that the user must replace.
     */
    public static void checkUrl(Entry entry) {
        check(entry, _ -> true);
    }

    private static boolean check(Entry entry, Predicate<String> isName) {
        boolean found = TEMPLATE.matcher(entry.text()).find()
                || PLACEHOLDER.matcher(entry.text()).results().anyMatch(match -> isName.test(match.group(1)));
        if (found) {
            entry.warn(WARNING);
        }
        return found;
    }

    /** Warns if a text that is never filled in looks like a template, and returns the parsed value unchanged. */
    public static <T> T checkAndReturn(Entry entry, T value) {
        check(entry);
        return value;
    }
}
