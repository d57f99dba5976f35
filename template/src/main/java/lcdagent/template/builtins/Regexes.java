package lcdagent.template.builtins;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Tuple;

/**
 * Implements Home Assistant's regular expressions. A pattern is always written in the template, but a payload could make
 * it backtrack for ever, so each character that the matcher looks at is paid for from the budget.
 */
public final class Regexes {
    private static final Pattern REFERENCE = Pattern.compile("(?s)\\\\(?:g<(\\w+)>|([0-9]{1,2})|(.))");
    private static final Pattern DIALECT = Pattern.compile(
            "(?s)\\(\\?P<(\\w+)>|\\(\\?P=(\\w+)\\)|\\\\.|\\[\\^?]?(?:\\\\.|[^]\\\\])*+]|\\{,?[0-9]*,?[0-9]*}?");

    private Regexes() {}

    static Object call(Call call) {
        Budget budget = call.budget();
        String text = call.printed("value", "");
        budget.steps(call.string("find").length());
        Matcher matcher = compile(call.string("find"), call.flag("ignorecase")).matcher(new Metered(text, budget));
        try {
            return switch (call.name()) {
                case "regex_match", "match" -> matcher.lookingAt();
                case "regex_search", "search" -> matcher.find();
                case "regex_replace" -> replace(text, matcher, call.printed("replace", ""), budget);
                case "regex_findall" -> findAll(matcher, budget);
                case "regex_findall_index" -> {
                    Object found = Containers.item(findAll(matcher, budget), call.integer("index", 0), budget);
                    if (Data.isMissing(found)) {
                        throw new Failure(Printer.describe(text) + " has no such match of " + call.string("find"));
                    }
                    yield found;
                }
                default -> throw call.unknown();
            };
        } catch (StackOverflowError deep) {
            // The JDK's matcher recurses for each repeat of a group such as (a|b)*, and holds no lock or shared state.
            throw new Failure("the text is too long for the repeated group in " + call.string("find"));
        }
    }

    public static Pattern compile(String pattern, boolean ignoreCase) {
        try {
            int flags =
                    Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES | (ignoreCase ? Pattern.CASE_INSENSITIVE : 0);
            return Pattern.compile(fromPython(pattern), flags);
        } catch (PatternSyntaxException wrong) {
            throw Failure.expected("a regular expression: " + wrong.getDescription(), pattern);
        }
    }

    /** Rewrites what Java spells differently: named groups, \Z, brackets within a class, and a brace that is no count. */
    private static String fromPython(String pattern) {
        return DIALECT.matcher(pattern).replaceAll(part -> Matcher.quoteReplacement(inJava(part)));
    }

    private static String inJava(MatchResult part) {
        String text = part.group();
        if (part.group(1) != null) {
            return "(?<" + groupName(part.group(1)) + ">";
        } else if (part.group(2) != null) {
            return "\\k<" + groupName(part.group(2)) + ">";
        } else if (text.startsWith("[")) {
            return "[" + text.substring(1).replaceAll("\\\\([\\[&])|([\\[&])", "\\\\$1$2");
        } else if (text.startsWith("{")) {
            return text.matches("\\{[0-9,]+}") ? text.replace("{,", "{0,") : "\\" + text;
        }
        return text.equals("\\Z") ? "\\z" : text;
    }

    /** Rewrites a group's name, since Java allows no underscore in one. */
    private static String groupName(String name) {
        return "g" + name.replace("_", "0U");
    }

    private static List<Object> findAll(Matcher matcher, Budget budget) {
        List<Object> found = new ArrayList<>();
        while (matcher.find()) {
            budget.steps(1L + matcher.groupCount());
            List<Object> groups = new ArrayList<>();
            for (int i = Math.min(1, matcher.groupCount()); i <= matcher.groupCount(); i++) {
                groups.add(Objects.requireNonNullElse(matcher.group(i), ""));
            }
            found.add(groups.size() == 1 ? groups.getFirst() : new Tuple(groups));
        }
        return found;
    }

    private static String replace(String text, Matcher matcher, String replacement, Budget budget) {
        StringBuilder out = new StringBuilder();
        int done = 0;
        while (matcher.find()) {
            budget.steps(1);
            budget.characters(replacement.length());
            out.append(text, done, matcher.start());
            done = matcher.end();
            Matcher reference = REFERENCE.matcher(replacement);
            int copied = 0;
            while (reference.find()) {
                budget.append(out.append(replacement, copied, reference.start()), resolve(reference, matcher));
                copied = reference.end();
            }
            budget.append(out, replacement.substring(copied));
        }
        budget.append(out, text.substring(done));
        return out.toString();
    }

    private static String resolve(Matcher reference, Matcher match) {
        if (reference.group(3) != null) {
            int escape = "nrt\\".indexOf(reference.group(3));
            return escape < 0 ? reference.group() : "\n\r\t\\".substring(escape, escape + 1);
        }
        String name = reference.group(1) != null ? reference.group(1) : reference.group(2);
        Long number = Numbers.parseInteger(name, 10);
        long group = number != null ? number : match.namedGroups().getOrDefault(groupName(name), -1);
        if (group < 0 || group > match.groupCount()) {
            throw Failure.expected("a group of the pattern", name);
        }
        return Objects.requireNonNullElse(match.group((int) group), "");
    }

    private record Metered(String text, Budget budget) implements CharSequence {
        @Override
        public char charAt(int index) {
            budget.characters(1);
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            budget.characters(end - start);
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
