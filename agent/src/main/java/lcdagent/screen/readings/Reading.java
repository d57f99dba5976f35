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
 * One reading, in both of its forms.
 *
 * @param text what <code>{name}</code> shows: as it was written, on one line
 * @param value what a template gets: one of the types in {@link Data}
 * @param bytes about how much memory the value takes
 */
public record Reading(String text, Object value, long bytes) {
    public static final Reading MISSING = new Reading(Readings.MISSING, Data.MISSING);

    private static final int LONGEST_TEXT = 255;
    private static final int MOST_SMALL_BYTES = 16_000;
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,18}");

    /** Not 1,234, whose comma may as well mark the thousands. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?![+-]?[1-9]\\d{0,2},\\d{3}$)[+-]?\\d++,\\d++ ?%?");

    public Reading {
        if (value instanceof Double number && !Double.isFinite(number)) {
            throw new IllegalArgumentException("a reading is a finite number");
        }
    }

    public Reading(String text, Object value) {
        this(text, value, bytes(value));
    }

    /** By the sizes of Java's objects with compact headers. */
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

    /** A number or a boolean if the text spells one. */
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

    /** Whether it is a long list, object or text, for which memory and the SD card need sparing. */
    public boolean isLarge() {
        return bytes > MOST_SMALL_BYTES;
    }

    /** Whether the text has reached the length at which it is cut to spare memory. The value is always whole. */
    public boolean mayBeCut() {
        return text.codePointCount(0, text.length()) >= LONGEST_TEXT;
    }

    public boolean isMissing() {
        return Data.isMissing(value);
    }

    /** The value for a template. A number or a boolean brings the text that it came as. */
    public Object spelled() {
        return value instanceof Number || value instanceof Boolean ? new Spelled(value, text) : value;
    }

    public OptionalDouble number() {
        return value instanceof Number number ? OptionalDouble.of(number.doubleValue()) : OptionalDouble.empty();
    }

    /** The number as a bar or a sparkline wants it written, or dashes. */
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

    /** Whether the configuration's word means this reading: ON is on, and 1 is 1.0. */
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
