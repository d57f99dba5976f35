package lcdagent.protocol;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** How a reading written as text is understood. */
public final class Readings {
    /** What the glass shows in place of a reading that is not there. */
    public static final String MISSING = "--";
    /** A name in braces, such as <code>{temp}</code>. Group 1 is the name. */
    public static final Pattern PLACEHOLDER = Pattern.compile("\\{([A-Za-z0-9_-]+)}");

    private static final Set<String> ABSENT = Set.of("", MISSING, "null", "none", "unavailable", "unknown", "nan");

    private Readings() {}

    /** Whether this is empty or one of the words that sensors send when they have no value. */
    public static boolean isMissing(String text) {
        return ABSENT.contains(text.strip().toLowerCase(Locale.ROOT));
    }

    /** The value of a finite decimal number, with or without a percent sign after it. */
    public static OptionalDouble number(String text) {
        String bare = text.strip();
        bare = bare.endsWith("%") ? bare.substring(0, bare.length() - 1).strip() : bare;
        // Java alone would also take 0x1p3 and 5d.
        for (int i = 0; i < bare.length(); i++) {
            if ("0123456789.-+eE".indexOf(bare.charAt(i)) < 0) {
                return OptionalDouble.empty();
            }
        }
        try {
            double value = Double.parseDouble(bare);
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    static String format(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : MISSING;
    }

    /** Returns the text if it is a number, missing or a placeholder, and otherwise throws a {@link Refusal}. */
    static String check(String text) {
        if (number(text).isEmpty()
                && !isMissing(text)
                && !PLACEHOLDER.matcher(text).matches()) {
            throw notANumber(text);
        }
        return text;
    }

    static Refusal notANumber(String text) {
        return new Refusal(Text.quote(text) + " is not a number; write one such as 42.5"
                + (text.contains(",") ? ", with a point and no comma" : ""));
    }
}
