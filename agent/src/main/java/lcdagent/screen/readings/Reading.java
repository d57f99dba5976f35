package lcdagent.screen.readings;

import com.google.gson.JsonElement;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Text;
import lcdagent.template.data.CompactMap;
import lcdagent.template.data.Data;
import lcdagent.template.data.Spelled;

/**
 * One reading of a value, both as text to show and as typed data for templates.
 *
 * @param text the reading as it was written, on one line and cut to 255 characters
 * @param value what a template gets: one of the types in {@link Data}
 * @param bytes about how much memory the value takes
 */
public record Reading(String text, Object value, long bytes) {
    public static final Reading MISSING = new Reading(Readings.MISSING, Data.MISSING);

    private static final int LONGEST_TEXT = 255;
    private static final int MOST_SMALL_BYTES = 16_000;
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,18}");

    /** Matches a number with a decimal comma, such as 21,5. It does not match 1,234, whose comma may mark thousands. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?![+-]?[1-9]\\d{0,2},\\d{3}$)[+-]?\\d++,\\d++ ?%?");

    public Reading {
        if (value instanceof Double number && !Double.isFinite(number)) {
            throw new IllegalArgumentException("a reading is a finite number");
        }
    }

    public Reading(String text, Object value) {
        this(text, value, bytes(value));
    }

    /** Estimates the memory that a value takes, from the sizes of Java's objects with compact headers. */
    private static long bytes(Object value) {
        long sum = 0;
        if (value instanceof List<?> list) {
            for (Object item : list) {
                sum += 4 + bytes(item);
            }
            return 40 + sum;
        } else if (value instanceof Map<?, ?> map) {
            boolean compact = map instanceof CompactMap;
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                sum += (compact ? 4 : 40 + bytes(entry.getKey())) + bytes(entry.getValue());
            }
            return (compact ? 40 : 80) + sum;
        }
        return value instanceof String string ? 40 + 2L * string.length() : 16;
    }

    /**
     * Makes a reading from a text. The reading is a number or a boolean if the text spells one, and otherwise a string.
     */
    public static Reading of(String text) {
        String plain = text.strip().replace('−', '-');
        plain = plain.contains(",") && DECIMAL_COMMA.matcher(plain).matches() ? plain.replace(',', '.') : plain;
        OptionalDouble number = Readings.number(plain);
        if (number.isPresent()) {
            String digits = plain.replace("%", "").strip();
            return of(
                    text,
                    !digits.contains(".") && WHOLE.matcher(digits).matches()
                            ? (Object) Long.valueOf(digits)
                            : (Object) number.getAsDouble());
        }
        boolean flag = plain.equalsIgnoreCase("true") || plain.equalsIgnoreCase("false");
        return of(text, flag ? Boolean.valueOf(plain) : text);
    }

    static Reading of(JsonElement json) {
        if (json.isJsonArray() || json.isJsonObject()) {
            return of(json.toString(), Data.fromJson(json));
        }
        return of(json.isJsonNull() ? "null" : json.getAsString().strip());
    }

    static Reading of(String text, Object value) {
        return new Reading(Text.shorten(text, LONGEST_TEXT).replace('\n', ' '), value);
    }

    /** Returns whether the reading is a list, object or text so long that its memory and its saving are limited. */
    public boolean isLarge() {
        return bytes > MOST_SMALL_BYTES;
    }

    /**
     * Returns whether the reading's text is so long that it may have been cut. The reading's typed value is never cut.
     */
    public boolean mayBeCut() {
        return text.codePointCount(0, text.length()) >= LONGEST_TEXT;
    }

    public boolean isMissing() {
        return Data.isMissing(value);
    }

    /**
     * Returns the reading as a template gets it. A number or a boolean keeps its original text, so 1.50 prints as 1.50.
     */
    public Object forTemplate() {
        return value instanceof Number || value instanceof Boolean ? new Spelled(value, text) : value;
    }

    public OptionalDouble number() {
        return value instanceof Number number ? OptionalDouble.of(number.doubleValue()) : OptionalDouble.empty();
    }

    /** Returns the reading's number as text for a bar or a sparkline, or dashes if the reading is not a number. */
    public String numeric() {
        return value instanceof Number ? value.toString() : Readings.MISSING;
    }

    Reading rounded(int decimals) {
        if (!(value instanceof Number number)) {
            return this;
        }
        BigDecimal rounded = decimal(number).setScale(decimals, RoundingMode.HALF_UP);
        return decimals > 0 ? of(rounded.toPlainString(), rounded.doubleValue()) : of(rounded.toPlainString());
    }

    /** Returns whether a word in the configuration means this reading. Case is ignored, and 1 matches 1.0. */
    public boolean matches(String word) {
        if (text.equalsIgnoreCase(word)) {
            return true;
        }
        return value instanceof Number number
                && of(word).value instanceof Number other
                && decimal(number).compareTo(decimal(other)) == 0;
    }

    private static BigDecimal decimal(Number number) {
        return number instanceof Double real ? BigDecimal.valueOf(real) : new BigDecimal(number.toString());
    }
}
