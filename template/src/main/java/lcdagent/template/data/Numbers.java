package lcdagent.template.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads values as numbers by Python's rules, in which true and false count as 1 and 0. */
public final class Numbers {
    /** Text that is longer than this is no number. The limit bounds the time that parsing takes. */
    private static final int MAX_LENGTH = 400;

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:e[-+]?[0-9]++)?");

    private Numbers() {}

    public static boolean isNumber(Object value) {
        return value instanceof Double || isInteger(value);
    }

    public static boolean isInteger(Object value) {
        return value instanceof Long || value instanceof Boolean;
    }

    public static long integer(Object value) {
        if (value instanceof Long number) {
            return number;
        } else if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        throw Failure.expected("a whole number" + (Data.number(value).isPresent() ? "; use | int first" : ""), value);
    }

    public static double real(Object value) {
        if (!isNumber(value)) {
            throw Failure.expected("a number" + (Data.number(value).isPresent() ? "; use | float first" : ""), value);
        }
        return value instanceof Double number ? number : (double) integer(value);
    }

    /** Drops the fraction. */
    public static long truncate(double number) {
        if (!(Math.abs(number) < 0x1p63)) {
            throw Failure.tooLarge();
        }
        return (long) number;
    }

    /** Converts a value as Python's {@code float()} does, and returns null where that fails. */
    public static @Nullable Double toFloat(Object value) {
        if (!(value instanceof String given)) {
            return isNumber(value) ? real(value) : null;
        }
        String text = normalize(given);
        return switch (text) {
            case "nan", "+nan", "-nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> DECIMAL.matcher(text).matches() ? Double.valueOf(text) : null;
        };
    }

    /** Returns null if the text is no whole number of 64 bits. */
    public static @Nullable Long parseInteger(String text, int base) {
        BigInteger number = parseAnyInteger(text, base);
        return number != null && number.bitLength() < Long.SIZE ? number.longValue() : null;
    }

    /** Parses as Python's {@code int(text, base)} does, and returns null where that fails. Base 0 goes by the prefix. */
    public static @Nullable BigInteger parseAnyInteger(String given, int base) {
        String text = normalize(given);
        String sign = text.startsWith("-") || text.startsWith("+") ? text.substring(0, 1) : "";
        String digits = text.substring(sign.length());
        int prefixed = digits.startsWith("0x") ? 16 : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : -1;
        int radix = base != 0 ? base : prefixed > 0 ? prefixed : 10;
        digits = radix == prefixed ? digits.substring(2) : digits;
        for (int i = 0; i < digits.length(); i++) {
            if (Character.digit(digits.charAt(i), radix) < 0) {
                return null;
            }
        }
        if (digits.isEmpty()) {
            return null;
        }
        BigInteger number = new BigInteger(sign + digits, radix);
        return base == 0 && radix == 10 && digits.startsWith("0") && number.signum() != 0 ? null : number;
    }

    private static String normalize(String given) {
        String text = given.length() > MAX_LENGTH ? "" : Texts.strip(given).toLowerCase(Locale.ROOT);
        return text.indexOf('_') < 0 ? text : text.replaceAll("(?<=[0-9a-f])_(?=[0-9a-f])", "");
    }

    /** Rounds by the number's exact binary value, so 2.675 gives 2.67. A tie goes to the even digit. */
    public static double round(double number, int places) {
        if (!Double.isFinite(number)) {
            return number;
        }
        return Math.copySign(
                new BigDecimal(number).setScale(places, RoundingMode.HALF_EVEN).doubleValue(), number);
    }
}
