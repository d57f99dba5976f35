package lcdagent.protocol;

import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * A picture in a line. Its numbers are kept as text, since each may also be a missing reading or a placeholder: see
 * {@link Readings}.
 */
public sealed interface Graphic {
    /** A bar that is empty at {@code min} and full at {@code max}. */
    record Bar(String value, double min, double max) implements Graphic {
        public Bar {
            Readings.check(value);
            checkRange(min, max);
        }
    }

    /**
     * A column for each value, oldest first. A null {@code min} or {@code max} follows the values. Only as many
     * values are kept as the widest glass can show.
     */
    record Spark(
            List<String> values,
            @Nullable Double min,
            @Nullable Double max) implements Graphic {
        public Spark {
            values.forEach(Readings::check);
            values = List.copyOf(values.subList(Math.max(0, values.size() - Limits.COLUMNS), values.size()));
            if (min != null && max != null) {
                checkRange(min, max);
            }
        }

        /** The placeholder's name, if that is the only value; the sparkline then shows the reading's history. */
        public @Nullable String historyOf() {
            if (values.size() != 1) {
                return null;
            }
            Matcher alone = Readings.PLACEHOLDER.matcher(values.get(0));
            return alone.matches() ? alone.group(1) : null;
        }
    }

    /** Digits two rows high. */
    record Big(String text) implements Graphic {}

    private static void checkRange(double min, double max) {
        if (!Double.isFinite(min) || !Double.isFinite(max) || min >= max) {
            throw new Refusal("min " + min + " is not below max " + max + "; give finite numbers in that order");
        }
    }
}
