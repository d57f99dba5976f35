package lcdagent.template.builtins;

import java.time.temporal.Temporal;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.FormatSpec;
import lcdagent.template.data.Missing;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.PercentFormat;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Implements Python's {@code '{:5.1f}'.format(value)}. A field may name an argument, but none of the argument's
 * attributes.
 */
public final class BraceFormat {
    private static final Pattern FIELD =
            Pattern.compile("\\{(?<name>\\w*+)(?:!(?<conversion>[rs]))?(?::(?<spec>(?:[^{}]++|\\{\\w*+}){0,5}+))?}");
    private static final Pattern SPEC = Pattern.compile(
            "(?s)(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<alternate>#)?"
                    + "(?<zero>0)?(?<width>[0-9]{1,9})?(?<group>[,_]?)(?:\\.(?<precision>[0-9]{1,9}))?(?<type>[bcdeEfFgGosxX%])?");

    private static final String SPEC_FORM = "a format such as >5.1f";

    private final Call call;
    private final Budget budget;
    private int next;
    private @Nullable Missing lacked;

    private BraceFormat(Call call) {
        this.call = call;
        budget = call.budget();
    }

    /** Returns the formatted text, or a missing value if an argument is missing. */
    static Object format(String format, Call call) {
        BraceFormat filler = new BraceFormat(call);
        String text = filler.fill(format);
        return filler.lacked == null ? text : new Missing(filler.lacked.key(), text);
    }

    /**
     * Throws if the format is wrong whatever the arguments are. A specification with % may be for a time, and one with
     * a nested field is not known yet, so neither is checked.
     */
    public static void check(String format) {
        expand(
                format,
                field -> {
                    String spec = field.group("spec");
                    if (spec != null
                            && !spec.contains("%")
                            && !spec.contains("{")
                            && !SPEC.matcher(spec).matches()) {
                        throw Failure.expected(SPEC_FORM, spec);
                    }
                    return "";
                },
                new Budget());
    }

    private String fill(String format) {
        return expand(format, this::field, budget);
    }

    private static String expand(String format, Function<Matcher, String> fields, Budget budget) {
        StringBuilder out = new StringBuilder();
        Matcher field = FIELD.matcher(format);
        int at = 0;
        while (at < format.length()) {
            char c = format.charAt(at);
            boolean brace = c == '{' || c == '}';
            if (!brace || format.startsWith("{{", at) || format.startsWith("}}", at)) {
                out.append(c);
                at += brace ? 2 : 1;
            } else if (field.region(at, format.length()).lookingAt()) {
                budget.steps(1);
                budget.append(out, fields.apply(field));
                at = field.end();
            } else {
                throw Failure.expected(
                        "a format; a field is like {}, {0} or {name:5.1f}, and a brace is doubled", format);
            }
        }
        budget.text(out.length());
        return out.toString();
    }

    private String field(Matcher field) {
        String name = field.group("name");
        Long index = name.isEmpty() ? Long.valueOf(next++) : Numbers.parseInteger(name, 10);
        Object value = index == null
                ? call.named().get(name)
                : index < call.rest().size() ? call.rest().get(index.intValue()) : null;
        if (value == null) {
            throw new Failure("format has no value for " + Printer.describe(field.group()));
        }
        String spec = field.group("spec") == null ? "" : fill(field.group("spec"));
        lacked = lacked == null && value instanceof Missing missing ? missing : lacked;
        if (lacked != null && (value instanceof Missing || spec.contains(Data.DASHES))) {
            return SPEC.matcher(spec).matches() ? apply(spec, lacked) : Data.DASHES;
        }
        String conversion = field.group("conversion");
        if (conversion != null) {
            value = conversion.equals("r") ? Printer.repr(value, budget) : Printer.text(value, budget);
        }
        if (spec.isEmpty()) {
            return Printer.text(value, budget);
        }
        return value instanceof Temporal time ? Strftime.format(time, spec, call.run()) : apply(spec, value);
    }

    private String apply(String written, Object value) {
        Matcher parts = SPEC.matcher(written);
        if (!parts.matches()) {
            throw Failure.expected(SPEC_FORM, written);
        }
        boolean zero = parts.group("zero") != null;
        char align = first(parts.group("align"));
        char type = first(parts.group("type"));
        FormatSpec spec = new FormatSpec(
                parts.group("fill") != null ? parts.group("fill") : zero ? "0" : " ",
                align == 0 && zero && !(value instanceof String) ? '=' : align,
                parts.group("sign") == null ? "" : parts.group("sign").replace("-", ""),
                parts.group("alternate") != null,
                parts.group("width") == null ? 0 : Integer.parseInt(parts.group("width")),
                parts.group("group"),
                parts.group("precision") == null ? -1 : Integer.parseInt(parts.group("precision")),
                type);
        if (value instanceof Missing) {
            return spec.dashes(budget);
        } else if (type == 's' || (type == 0 && value instanceof String)) {
            return spec.text(Texts.string(value), budget);
        } else if (type == 'c') {
            return spec.text(PercentFormat.character(value), budget);
        } else if ("bdoxX".indexOf(type) >= 0 || (type == 0 && Numbers.isInteger(value) && spec.precision() < 0)) {
            return spec.integer(Numbers.integer(value), budget);
        }
        return spec.real(Numbers.real(value), budget);
    }

    private static char first(@Nullable String group) {
        return group == null ? 0 : group.charAt(0);
    }
}
