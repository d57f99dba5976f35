package lcdagent.template.data;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Describes how one value is formatted, in the terms of Python's format specification.
 *
 * @param align {@code <}, {@code >}, {@code ^}, {@code =} for padding after the sign, or 0 for the type's own
 * @param plus what stands before a number that is not negative
 * @param group what stands between thousands
 * @param precision -1 if none is given
 * @param type such as {@code f}, or 0 if none is given
 */
public record FormatSpec(
        String fill, char align, String plus, boolean alternate, int width, String group, int precision, char type) {
    private static final int MAX_PRECISION = 100;

    public String text(String text, Budget budget) {
        budget.characters(text.length());
        boolean cut = precision >= 0 && precision < Texts.length(text);
        return pad("", cut ? Texts.substring(text, 0, precision) : text, '<', budget);
    }

    /** Returns dashes that fill the field of a missing value, so that the columns around the field stay put. */
    public String dashes(Budget budget) {
        char side = align == '=' || (align == 0 && type != 's') ? '>' : align;
        return new FormatSpec(fill.equals("0") ? " " : fill, side, "", false, width, "", -1, type)
                .text(Data.DASHES, budget);
    }

    public String integer(long number, Budget budget) {
        int radix = type == 'x' || type == 'X' ? 16 : type == 'o' ? 8 : type == 'b' ? 2 : 10;
        String digits = Long.toUnsignedString(Math.abs(number), radix);
        digits = Texts.pad(
                type == 'X' ? digits.toUpperCase(Locale.ROOT) : digits,
                (long) precision - digits.length(),
                0,
                "0",
                budget);
        String sign = (number < 0 ? "-" : plus) + (alternate && radix != 10 ? "0" + type : "");
        return pad(sign, grouped(digits, radix == 10 ? 3 : 4, width - sign.length(), budget), '>', budget);
    }

    public String real(double number, Budget budget) {
        if (precision > MAX_PRECISION) {
            throw new Failure("a format may ask for " + MAX_PRECISION + " digits");
        }
        budget.digits(number, precision);
        double size = Math.abs(type == '%' ? number * 100 : number);
        String body = type == 0 && precision < 0
                ? Printer.real(size)
                : digits(size, Character.toLowerCase(type), precision < 0 ? 6 : precision, alternate);
        body = (Character.isUpperCase(type) ? body.toUpperCase(Locale.ROOT) : body) + (type == '%' ? "%" : "");
        String sign = Double.compare(number, 0) < 0 ? "-" : plus;
        int whole = 0;
        while (whole < body.length() && Character.isDigit(body.charAt(whole))) {
            whole++;
        }
        String rest = body.substring(whole);
        String start =
                whole == 0 ? "" : grouped(body.substring(0, whole), 3, width - sign.length() - rest.length(), budget);
        return pad(sign, start + rest, '>', budget);
    }

    /** Returns the digits of a number that is not negative, rounded from its exact binary value. */
    public static String digits(double size, char type, int precision, boolean alternate) {
        if (!Double.isFinite(size)) {
            return Printer.real(size);
        }
        BigDecimal exact = new BigDecimal(size);
        if (type == 'f' || type == '%') {
            return withPoint(exact.setScale(precision, RoundingMode.HALF_EVEN), alternate);
        }
        int significant = type == 'e' ? precision + 1 : Math.max(1, precision);
        BigDecimal rounded = exact.round(new MathContext(significant, RoundingMode.HALF_EVEN));
        int exponent = rounded.precision() - rounded.scale() - 1;
        boolean plain = type != 'e' && exponent >= -4 && exponent < significant - (type == 0 ? 1 : 0);
        BigDecimal shown = plain
                ? rounded.setScale(significant - 1 - exponent, RoundingMode.HALF_EVEN)
                : rounded.scaleByPowerOfTen(-exponent).setScale(significant - 1, RoundingMode.HALF_EVEN);
        if (type != 'e' && !alternate) {
            shown = shown.stripTrailingZeros();
            shown = shown.setScale(Math.max(plain && type == 0 ? 1 : 0, shown.scale()), RoundingMode.UNNECESSARY);
        }
        return withPoint(shown, alternate) + (plain ? "" : Printer.exponent(exponent));
    }

    private static String withPoint(BigDecimal number, boolean always) {
        return number.toPlainString() + (always && number.scale() <= 0 ? "." : "");
    }

    /** Zeros that pad a number are grouped with its digits. */
    private String grouped(String digits, int size, int room, Budget budget) {
        if (group.isEmpty()) {
            return digits;
        }
        int least = align == '=' && fill.equals("0") ? room : 0;
        budget.text(least);
        StringBuilder backwards = new StringBuilder();
        for (int i = 0; i < digits.length() || backwards.length() < least; i++) {
            backwards.append(i > 0 && i % size == 0 ? group : "");
            backwards.append(i < digits.length() ? digits.charAt(digits.length() - 1 - i) : '0');
        }
        return backwards.reverse().toString();
    }

    private String pad(String sign, String body, char usual, Budget budget) {
        int room = width - sign.length() - Texts.length(body);
        return switch (align == 0 ? usual : align) {
            case '<' -> Texts.pad(sign + body, 0, room, fill, budget);
            case '^' -> Texts.pad(sign + body, room / 2, room - room / 2, fill, budget);
            case '=' -> sign + Texts.pad(body, room, 0, fill, budget);
            default -> Texts.pad(sign + body, room, 0, fill, budget);
        };
    }
}
