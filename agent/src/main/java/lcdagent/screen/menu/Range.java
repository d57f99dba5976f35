package lcdagent.screen.menu;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Resolver;
import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/**
 * The values that a menu setting can send, numbered from 0. Each value has a text, and a type for templates and JSON.
 */
public sealed interface Range extends Options {
    int size();

    Reading value(int position);

    /** Returns the position of the option that best matches a reading, or 0 if no option matches. */
    int nearest(Reading reading);

    /** Returns the label to show for the option at this position, or null if the option's value is shown. */
    default @Nullable String label(int position) {
        return null;
    }

    @Override
    default Range range(Resolver resolver) {
        return this;
    }

    record Switch(Reading off, Reading on) implements Range {
        private static final List<String> WORDS_FOR_ON = List.of("on", "true", "yes", "enable");

        /**
         * Returns whether the switch can tell on from off in this reading. The switch understands its own two payloads,
         * numbers, and the usual words for on and off.
         */
        boolean understands(Reading reading) {
            return reading.matches(on.text())
                    || reading.matches(off.text())
                    || reading.number().isPresent()
                    || !Data.holds(reading.value())
                    || WORDS_FOR_ON.stream().anyMatch(reading::matches);
        }

        @Override
        public int size() {
            return 2;
        }

        @Override
        public Reading value(int position) {
            return position == 0 ? off : on;
        }

        @Override
        public int nearest(Reading reading) {
            return reading.matches(on.text()) || (!reading.matches(off.text()) && Data.holds(reading.value())) ? 1 : 0;
        }
    }

    record Option(Reading value, @Nullable String label) {}

    record Choice(List<Option> options) implements Range {
        @Override
        public int size() {
            return options.size();
        }

        @Override
        public Reading value(int position) {
            return options.get(position).value();
        }

        @Override
        public @Nullable String label(int position) {
            return options.get(position).label();
        }

        @Override
        public int nearest(Reading reading) {
            return IntStream.range(0, size())
                    .filter(i -> reading.matches(value(i).text()))
                    .findFirst()
                    .orElse(0);
        }
    }

    /** The numbers from min to max in equal steps. They are exact decimals, so that three steps of 0.1 make 0.3. */
    record Steps(BigDecimal min, BigDecimal max, BigDecimal step) implements Range {
        @Override
        public int size() {
            return max.subtract(min).divideToIntegralValue(step).intValueExact() + 1;
        }

        @Override
        public Reading value(int position) {
            return Reading.of(
                    min.add(step.multiply(BigDecimal.valueOf(position))).toPlainString());
        }

        @Override
        public int nearest(Reading reading) {
            double steps = (reading.number().orElse(min.doubleValue()) - min.doubleValue()) / step.doubleValue();
            return Math.clamp(Math.round(steps), 0, size() - 1);
        }
    }
}
