package lcdagent.template.builtins;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Tuple;
import org.jspecify.annotations.Nullable;

/** Implements the methods of Python's str. */
final class TextMethods {
    private TextMethods() {}

    static Object call(Call call) {
        String text = call.string("text");
        Budget budget = call.budget();
        return switch (call.name()) {
            case "upper" -> Texts.toCase(text, true);
            case "lower" -> Texts.toCase(text, false);
            case "capitalize" -> Texts.capitalize(text);
            case "title" -> title(text, c -> !Character.isUpperCase(c) && !Character.isLowerCase(c));
            case "strip" -> strip(text, call, true, true);
            case "lstrip" -> strip(text, call, true, false);
            case "rstrip" -> strip(text, call, false, true);
            case "removeprefix" ->
                text.startsWith(call.string("prefix"))
                        ? text.substring(call.string("prefix").length())
                        : text;
            case "removesuffix" ->
                text.endsWith(call.string("suffix"))
                        ? text.substring(
                                0, text.length() - call.string("suffix").length())
                        : text;
            case "replace" -> replace(text, call.string("old"), call.string("new"), call);
            case "center" -> center(text, call.integer("width", 0), fill(call), budget);
            case "ljust" -> Texts.pad(text, 0, room(text, call), fill(call), budget);
            case "rjust" -> Texts.pad(text, room(text, call), 0, fill(call), budget);
            case "zfill" -> {
                int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
                yield text.substring(0, sign) + Texts.pad(text.substring(sign), room(text, call), 0, "0", budget);
            }
            case "split" -> split(text, separator(call), call);
            case "rsplit" -> splitFromRight(text, call);
            case "splitlines" -> {
                budget.steps(text.lines().count());
                yield text.lines().toList();
            }
            case "partition", "rpartition" -> partition(text, call);
            case "join" -> join(Containers.items(call.get("items"), budget), Texts::string, text, budget);
            case "startswith" -> hasEnd(text, call.get("prefix"), true, budget);
            case "endswith" -> hasEnd(text, call.get("suffix"), false, budget);
            case "find", "rfind", "index" -> find(text, call);
            case "count" -> count(text, call.string("sub"), budget);
            case "isdigit", "isnumeric" -> !text.isEmpty() && text.codePoints().allMatch(Character::isDigit);
            case "isalpha" -> !text.isEmpty() && text.codePoints().allMatch(Character::isLetter);
            case "isalnum" -> !text.isEmpty() && text.codePoints().allMatch(Character::isLetterOrDigit);
            case "isspace" -> !text.isEmpty() && Texts.strip(text).isEmpty();
            case "islower" -> Texts.isAllOfCase(text, false);
            case "isupper" -> Texts.isAllOfCase(text, true);
            case "format" -> BraceFormat.format(text, call);
            default -> throw call.unknown();
        };
    }

    static String strip(String text, Call call, boolean left, boolean right) {
        String chars = call.isNone("chars") ? null : call.string("chars");
        call.budget().search(text, chars == null ? "" : chars);
        return Texts.strip(text, chars, left, right);
    }

    static String replace(String text, String old, String replacement, Call call) {
        Budget budget = call.budget();
        budget.search(text, old);
        long limit = call.isNone("count") ? -1 : call.integer("count", -1);
        StringBuilder result = new StringBuilder();
        int done = 0;
        int at = text.indexOf(old);
        for (long count = 0; at >= 0 && count != limit; count++) {
            budget.append(result.append(text, done, at), replacement);
            done = at + old.length();
            if (old.isEmpty()) {
                at = at < text.length() ? text.offsetByCodePoints(at, 1) : -1;
            } else {
                at = text.indexOf(old, done);
            }
        }
        budget.append(result, text.substring(done));
        return result.toString();
    }

    /** Python puts an odd space on the left only if the width is odd. */
    static String center(String text, long width, String fill, Budget budget) {
        long room = Math.max(0, Math.max(0, width) - Texts.length(text));
        long left = room / 2 + (room & width & 1);
        return Texts.pad(text, left, room - left, fill, budget);
    }

    private static long room(String text, Call call) {
        return Math.max(0, call.integer("width", 0)) - Texts.length(text);
    }

    private static String fill(Call call) {
        String fill = Texts.string(call.get("fill", " "));
        if (Texts.length(fill) != 1) {
            throw Failure.expected("one character to fill with", fill);
        }
        return fill;
    }

    static String title(String text, IntPredicate endsWord) {
        StringBuilder result = new StringBuilder(text.length());
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            if (endsWord.test(text.charAt(i))) {
                result.append(Texts.capitalize(text.substring(start, i + 1)));
                start = i + 1;
            }
        }
        return result.append(Texts.capitalize(text.substring(start))).toString();
    }

    private static @Nullable String separator(Call call) {
        if (call.get("sep").equals("")) {
            throw new Failure(call.name() + " needs a separator that is not empty");
        }
        return call.isNone("sep") ? null : call.string("sep");
    }

    /** Without a separator, the text is split at runs of white space, and no empty parts are left. */
    private static List<String> split(String text, @Nullable String separator, Call call) {
        long limit = call.integer("maxsplit", -1);
        call.budget().search(text, separator == null ? "" : separator);
        List<String> parts = new ArrayList<>();
        int from = separator == null ? skip(text, 0, true) : 0;
        while (parts.size() != limit) {
            int end = separator == null ? skip(text, from, false) : text.indexOf(separator, from);
            if (end < 0 || end == text.length()) {
                break;
            }
            call.budget().steps(1);
            parts.add(text.substring(from, end));
            from = separator == null ? skip(text, end, true) : end + separator.length();
        }
        if (separator != null || from < text.length()) {
            parts.add(text.substring(from));
        }
        return parts;
    }

    private static int skip(String text, int from, boolean space) {
        int at = from;
        while (at < text.length() && Texts.isSpace(text.charAt(at)) == space) {
            at++;
        }
        return at;
    }

    private static List<String> splitFromRight(String text, Call call) {
        String separator = separator(call);
        List<String> parts = new ArrayList<>();
        for (String part : split(reverse(text), separator == null ? null : reverse(separator), call)
                .reversed()) {
            parts.add(reverse(part));
        }
        return parts;
    }

    static String reverse(String text) {
        return new StringBuilder(text).reverse().toString();
    }

    private static Tuple partition(String text, Call call) {
        String separator = Texts.string(separator(call) == null ? Data.NONE : call.get("sep"));
        call.budget().search(text, separator);
        boolean first = call.name().equals("partition");
        int at = first ? text.indexOf(separator) : text.lastIndexOf(separator);
        if (at < 0) {
            return new Tuple(first ? List.of(text, "", "") : List.of("", "", text));
        }
        return new Tuple(List.of(text.substring(0, at), separator, text.substring(at + separator.length())));
    }

    static String join(List<?> items, Function<Object, String> text, String separator, Budget budget) {
        StringBuilder result = new StringBuilder();
        String before = "";
        for (Object item : items) {
            budget.append(result, before);
            budget.append(result, text.apply(item));
            before = separator;
        }
        return result.toString();
    }

    private static boolean hasEnd(String text, Object ends, boolean start, Budget budget) {
        for (Object item : ends instanceof Tuple tuple ? tuple : List.of(ends)) {
            String end = Texts.string(item);
            budget.steps(1);
            budget.characters(end.length());
            if (start ? text.startsWith(end) : text.endsWith(end)) {
                return true;
            }
        }
        return false;
    }

    private static long find(String text, Call call) {
        String sought = call.string("sub");
        call.budget().search(text, sought);
        int size = Texts.length(text);
        int from = call.isNone("start") ? 0 : Containers.bound(call.get("start"), size, 0, size + 1);
        int to = call.isNone("end") ? size : Containers.bound(call.get("end"), size, 0, size);
        String part = from > to ? "" : Texts.substring(text, from, to);
        int at = from > to ? -1 : call.name().equals("rfind") ? part.lastIndexOf(sought) : part.indexOf(sought);
        if (at < 0 && call.name().equals("index")) {
            throw Failure.expected("in " + Printer.describe(text), sought);
        }
        return at < 0 ? -1 : from + part.codePointCount(0, at);
    }

    private static long count(String text, String sought, Budget budget) {
        if (sought.isEmpty()) {
            return Texts.length(text) + 1L;
        }
        budget.search(text, sought);
        long count = 0;
        for (int at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, at + sought.length())) {
            count++;
        }
        return count;
    }
}
