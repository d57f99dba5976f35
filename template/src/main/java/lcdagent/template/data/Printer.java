package lcdagent.template.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/** Implements Python's {@code str} and {@code repr}. */
public final class Printer {
    private Printer() {}

    public static String text(Object value, Budget budget) {
        if (value instanceof String text) {
            return text;
        }
        return value instanceof List || value instanceof Map ? repr(value, budget) : scalar(value);
    }

    public static String repr(Object value, Budget budget) {
        StringBuilder out = new StringBuilder();
        repr(value, out, budget, 0);
        return out.toString();
    }

    /** Describes a value in a few words for an error message, however large the value is. */
    public static String describe(Object value) {
        return switch (value) {
            case String text -> quote(Texts.shorten(text));
            case List<?> list -> "a list of " + list.size();
            case Map<?, ?> _, Attributes _ -> "an object";
            case Missing _ -> "a missing value";
            default -> scalar(value);
        };
    }

    /** Prints the fewest digits that read back as the same number, with an exponent only below 1e-4 or from 1e16. */
    public static String real(double number) {
        double size = Math.abs(number);
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
        } else if (size == 0 || (size >= 1e-3 && size < 1e7)) {
            return Double.toString(number);
        }
        BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
        if (size >= 1e-4 && size < 1e16) {
            return digits.setScale(Math.max(1, digits.scale()), RoundingMode.UNNECESSARY)
                    .toPlainString();
        }
        int exponent = digits.precision() - digits.scale() - 1;
        return digits.scaleByPowerOfTen(-exponent).toPlainString() + exponent(exponent);
    }

    static String exponent(int exponent) {
        return (exponent < 0 ? "e-" : "e+") + padded(Math.abs(exponent), 2);
    }

    /** Prints a number with leading zeros. */
    public static String padded(long number, int width) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    private static String scalar(Object value) {
        return switch (value) {
            case Long number -> number.toString();
            case Double number -> real(number);
            case Boolean flag -> flag ? "True" : "False";
            case Temporal time -> Times.iso(time, " ", "auto");
            case Duration duration -> Times.text(duration);
            case ZoneId zone -> zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
            case Missing _, Attributes _ -> throw Failure.expected("printable; name one of its attributes", value);
            default -> Data.isNone(value) ? "None" : value.toString();
        };
    }

    private static void repr(Object value, StringBuilder out, Budget budget, int depth) {
        budget.descend(depth);
        String separator = "";
        if (value instanceof List<?> list) {
            out.append(value instanceof Tuple ? '(' : '[');
            for (Object item : list) {
                repr(item, out.append(separator), budget, depth + 1);
                separator = ", ";
            }
            budget.append(out, value instanceof Tuple ? (list.size() == 1 ? ",)" : ")") : "]");
        } else if (value instanceof Map<?, ?> map) {
            out.append('{');
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                repr(entry.getKey(), out.append(separator), budget, depth + 1);
                repr(entry.getValue(), out.append(": "), budget, depth + 1);
                separator = ", ";
            }
            budget.append(out, "}");
        } else if (value instanceof String text) {
            budget.characters(text.length());
            budget.append(out, quote(text));
        } else {
            budget.append(out, scalar(value));
        }
    }

    private static String quote(String text) {
        char quote = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
        StringBuilder out = new StringBuilder().append(quote);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int named = "\n\r\t\\".indexOf(c);
            if (named >= 0 || c == quote) {
                out.append('\\').append(named >= 0 ? "nrt\\".charAt(named) : c);
            } else if (Character.isISOControl(c) || c == 0xa0) {
                out.append(c < 0x10 ? "\\x0" : "\\x").append(Integer.toHexString(c));
            } else {
                out.append(c);
            }
        }
        return out.append(quote).toString();
    }
}
