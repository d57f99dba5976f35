package lcdagent.screen.menu;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import lcdagent.screen.readings.Reading;
import lcdagent.template.data.Data;

/** The payloads that a setting can send, by position. */
public sealed interface Range {
    int size();

    String payload(int position);

    /** The position that is closest to a reading, or the first if there is none. */
    int nearest(Reading reading);

    record Switch(String off, String on) implements Range {
        @Override
        public int size() {
            return 2;
        }

        @Override
        public String payload(int position) {
            return position == 0 ? off : on;
        }

        @Override
        public int nearest(Reading reading) {
            return reading.matches(on) || (!reading.matches(off) && Data.holds(reading.value())) ? 1 : 0;
        }
    }

    record Choice(List<String> options) implements Range {
        @Override
        public int size() {
            return options.size();
        }

        @Override
        public String payload(int position) {
            return options.get(position);
        }

        @Override
        public int nearest(Reading reading) {
            return IntStream.range(0, size())
                    .filter(i -> reading.matches(payload(i)))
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
        public String payload(int position) {
            return min.add(step.multiply(BigDecimal.valueOf(position))).toPlainString();
        }

        @Override
        public int nearest(Reading reading) {
            double steps = (reading.number().orElse(min.doubleValue()) - min.doubleValue()) / step.doubleValue();
            return Math.clamp(Math.round(steps), 0, size() - 1);
        }
    }
}
