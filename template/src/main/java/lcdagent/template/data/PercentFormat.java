package lcdagent.template.data;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Implements Python's {@code '%5.1f' % value} and Jinja's {@code format} filter. A missing value makes the result
 * missing.
 */
public final class PercentFormat {
    private static final String EXPECTED = "a format; write a per cent sign as %%";
    private static final Pattern FIELD = Pattern.compile("%(?:\\((?<key>[^)]*+)\\))?(?<flags>[-+ #0]*+)"
            + "(?<width>\\*|[0-9]{0,9}+)(?:\\.(?<precision>\\*|[0-9]{0,9}+))?[hlL]?(?<type>[diuoxXeEfFgGcrs])");

    private final String format;
    private final Object arguments;
    private final List<?> positional;
    private final Budget budget;
    private int used;
    private @Nullable Missing lacked;

    private PercentFormat(String format, Object arguments, Budget budget) {
        this.format = format;
        this.arguments = arguments;
        this.budget = budget;
        positional = arguments instanceof Tuple tuple ? tuple : List.of(arguments);
    }

    public static Object format(String format, Object arguments, Budget budget) {
        budget.characters(format.length());
        return new PercentFormat(format, arguments, budget).format();
    }

    /** Returns why the format would fail whatever the values are, or null if it is valid. */
    public static @Nullable String mistake(String format) {
        boolean stray = FIELD.matcher(format.replace("%%", "?")).replaceAll("").contains("%");
        return stray ? Printer.describe(format) + " is not " + EXPECTED : null;
    }

    private Object format() {
        StringBuilder out = new StringBuilder();
        Matcher field = FIELD.matcher(format);
        int done = 0;
        for (int at = format.indexOf('%'); at >= 0; at = format.indexOf('%', done)) {
            budget.steps(1);
            budget.append(out, format.substring(done, at));
            if (format.startsWith("%%", at)) {
                out.append('%');
                done = at + 2;
            } else if (field.region(at, format.length()).lookingAt()) {

                budget.append(out, field(field));
                done = field.end();
            } else {
                throw Failure.expected(EXPECTED, format);
            }
        }
        boolean mayGoUnused = arguments instanceof Map || (arguments instanceof List && !(arguments instanceof Tuple));
        if (used < positional.size() && !mayGoUnused) {
            throw new Failure(Printer.describe(format) + " has fewer % fields than values"
                    + (format.contains("{") ? "; for { } fields write '...'.format(x)" : ""));
        }
        budget.append(out, format.substring(done));
        return lacked == null ? out.toString() : new Missing(lacked.key(), out.toString());
    }

    private String field(Matcher field) {
        String flags = field.group("flags");
        char type = field.group("type").charAt(0);
        int width = size(field.group("width"));
        int precision = field.group("precision") == null ? -1 : Math.max(0, size(field.group("precision")));
        Object value = field.group("key") == null ? next() : Containers.item(arguments, field.group("key"), budget);
        boolean left = flags.contains("-") || width < 0;
        boolean zeros = flags.contains("0") && !left && "crs".indexOf(type) < 0;
        String plus = flags.contains("+") ? "+" : flags.contains(" ") ? " " : "";
        char align = left ? '<' : zeros ? '=' : '>';
        FormatSpec spec = new FormatSpec(
                zeros ? "0" : " ", align, plus, flags.contains("#"), Math.abs(width), "", precision, type);
        if (value instanceof Missing missing) {
            lacked = lacked == null ? missing : lacked;
            return spec.dashes(budget);
        }
        return switch (type) {
            case 's' -> spec.text(Printer.text(value, budget), budget);
            case 'r' -> spec.text(Printer.repr(value, budget), budget);
            case 'c' -> spec.text(character(value), budget);
            case 'd', 'i', 'u' ->
                spec.integer(value instanceof Double real ? Numbers.truncate(real) : Numbers.integer(value), budget);
            case 'o', 'x', 'X' -> spec.integer(Numbers.integer(value), budget);
            default -> spec.real(Numbers.real(value), budget);
        };
    }

    public static String character(Object value) {
        if (value instanceof String text && Texts.length(text) == 1) {
            return text;
        } else if (Numbers.integer(value) < 0 || Numbers.integer(value) > Character.MAX_CODE_POINT) {
            throw Failure.expected("a character's code", value);
        }
        return Character.toString((int) Numbers.integer(value));
    }

    private int size(String written) {
        if (written.equals("*")) {
            return Math.clamp(Numbers.integer(next()), -Integer.MAX_VALUE, Integer.MAX_VALUE);
        }
        return written.isEmpty() ? 0 : Integer.parseInt(written);
    }

    private Object next() {
        if (used == positional.size() && arguments instanceof Missing) {
            return arguments;
        } else if (used == positional.size()) {
            throw new Failure(Printer.describe(format) + " has more % fields than values");
        }
        return positional.get(used++);
    }
}
