package lcdagent.screen.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Readings;
import lcdagent.screen.charset.Blocks;

/** Draws bars and sparklines as text made of Unicode block characters. */
final class Charts {
    private Charts() {}

    static String bar(Graphic.Bar bar, int room) {
        OptionalDouble value = Readings.number(bar.value());
        if (value.isEmpty()) {
            return Readings.MISSING;
        }
        int dots = (int) Math.round(fraction(value.getAsDouble(), bar.min(), bar.max()) * room * 5);
        return "█".repeat(dots / 5) + Blocks.BAR.charAt(dots % 5);
    }

    /** Draws a sparkline. The lowest value still lights one dot row, so that only a missing value is blank. */
    static String spark(Graphic.Spark spark, int room) {
        List<OptionalDouble> values = spark.values().stream()
                .skip(Math.max(0, spark.values().size() - room))
                .map(Readings::number)
                .toList();
        double[] sorted =
                values.stream().flatMapToDouble(OptionalDouble::stream).sorted().toArray();
        if (sorted.length == 0) {
            return Readings.MISSING;
        }
        double min = requireNonNullElse(spark.min(), sorted[0]);
        double max = requireNonNullElse(spark.max(), sorted[sorted.length - 1]);
        // The height to draw if the chart has no range, because all values are equal or lie beyond its one given bound.
        double flat = spark.max() != null ? 1 : spark.min() != null || max == 0 ? 0 : 3.0 / 7;
        StringBuilder text = new StringBuilder();
        for (OptionalDouble value : values) {
            text.append(
                    value.isEmpty()
                            ? ' '
                            : Blocks.SPARK.charAt(1
                                    + (int) Math.round(
                                            7 * (min < max ? fraction(value.getAsDouble(), min, max) : flat))));
        }
        return text.toString();
    }

    /**
     * Returns where a value lies between min and max, from 0 to 1. The numbers are halved so that nothing overflows.
     */
    private static double fraction(double value, double min, double max) {
        return Math.clamp((value / 2 - min / 2) / (max / 2 - min / 2), 0, 1);
    }
}
