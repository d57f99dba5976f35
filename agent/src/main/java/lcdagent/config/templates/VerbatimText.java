package lcdagent.config.templates;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.Type;
import lcdagent.screen.values.ValuesSpec;

/** Warns of a template or a <code>{name}</code> in a request, a path or a command, which are never filled in. */
public final class VerbatimText {
    private static final String WARNING =
            "this is used as it is written, since no reading may become part of a URL, a request, a path or a command";

    /** Docker's <code>{{.Names}}</code>, <code>{{json .}}</code> and <code>{{end}}</code> are not ours. */
    private static final Pattern TEMPLATE = Pattern.compile(
            "\\{\\{-?\\s*(?!(?:end|else)\\b)[a-z_]\\w*+(?:[.\\[]|\\s*[-+*/~<>=|(}]|\\s+if\\s)|\\{%-?\\s*(?:if|for|set)\\s");

    /** Not the shell's <code>${name}</code>, curl's <code>%{name}</code> or git's <code>@{name}</code>. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?<![$%@{])\\{([A-Za-z_][\\w-]*)}");

    private VerbatimText() {}

    /** Returns whether it warned. Only a value's name counts, since awk, jq and GraphQL put words in braces too. */
    public static boolean check(Entry entry) {
        return check(entry, name -> entry.context().valueNames.contains(name) || ValuesSpec.BUILT_IN.contains(name));
    }

    /** Any name counts, since the manuals of web services write <code>{city}</code> for what is to be replaced. */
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

    /** For {@link Type#then}. */
    public static <T> T checkAndReturn(Entry entry, T value) {
        check(entry);
        return value;
    }
}
