package lcdagent.screen.menu;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Resolver;
import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/** The values that a setting can send, by position. Each has a text, and a type for templates and JSON. */
public sealed interface Range extends Options {
    int size();

    Reading value(int position);

    /** The position that is closest to a reading, or the first if there is none. */
    int nearest(Reading reading);

    /** What to show in place of the value, if anything. */
    default @Nullable String label(int position) {
        return null;
    }

    @Override
    default Range range(Resolver resolver) {
        return this;
    }

    record Switch(Reading off, Reading on) implements Range {
        private static final List<String> WORDS_FOR_ON = List.of("on", "true", "yes", "enable");

        /** Whether the reading is one of the two payloads, a number, or a usual word for on or off. */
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

    /** Exact decimals, so that three steps of 0.1 are 0.3. */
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
