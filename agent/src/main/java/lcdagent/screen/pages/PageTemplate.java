package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Line;
import lcdagent.protocol.Readings;
import lcdagent.screen.readings.Reading;
import org.jspecify.annotations.Nullable;

/**
 * A frame that is still to be filled in.
 *
 * @param parts the templates that take the place of parts of the frame, by path, such as {@code lines.2.bar}
 * @param when null is always
 */
public record PageTemplate(
        Frame frame, Map<String, Phrase> parts, @Nullable Phrase when) {

    /** A published frame, which has no templates. */
    public static PageTemplate of(Frame frame) {
        return new PageTemplate(frame, Map.of(), null);
    }

    Frame fill(Resolver resolver) {
        if (!frame.expand()) {
            return frame;
        }
        List<Line> lines = new ArrayList<>();
        for (Line line : frame.lines()) {
            lines.add(new Filler(resolver, parts, "lines." + (lines.size() + 1) + ".").line(line));
        }
        Filler filler = new Filler(resolver, parts, "");
        return new Frame(
                frame.text() == null ? null : filler.text("text", frame.text()),
                lines,
                frame.align(),
                frame.overflow(),
                frame.duration(),
                frame.lifetime(),
                frame.priority(),
                frame.hold(),
                frame.cursor(),
                false,
                frame.ref(),
                filler.blink(frame.blink()));
    }

    /** Fills in the keys under one path, each from its template if it has one, or else from what the frame says. */
    private record Filler(Resolver resolver, Map<String, Phrase> parts, String path) {

        Line line(Line line) {
            Graphic graphic = switch (line.graphic()) {
                case null -> null;
                case Graphic.Big big -> new Graphic.Big(text("big", big.text()));
                case Graphic.Bar bar -> bar(bar);
                case Graphic.Spark spark -> spark(spark);
            };
            return new Line(
                    text("text", line.text()),
                    text("right", line.right()),
                    graphic,
                    line.align(),
                    line.overflow(),
                    blink(line.blink()));
        }

        String text(String key, String written) {
            Phrase phrase = parts.get(path + key);
            return phrase == null ? resolver.fill(written) : resolver.text(phrase);
        }

        boolean blink(boolean written) {
            Phrase phrase = parts.get(path + "blink");
            return phrase == null ? written : resolver.holds(phrase);
        }

        /** With no range, as before a track's length is known, it shows as missing. */
        private Graphic bar(Graphic.Bar bar) {
            Double min = bound("min", bar.min());
            Double max = bound("max", bar.max());
            return min != null && max != null && min < max
                    ? new Graphic.Bar(numeric("bar", bar.value()), min, max)
                    : new Graphic.Bar(Readings.MISSING, 0, 1);
        }

        /** With no range, it follows its values. */
        private Graphic spark(Graphic.Spark spark) {
            Double min = bound("min", spark.min());
            Double max = bound("max", spark.max());
            boolean crossed = min != null && max != null && min >= max;
            return new Graphic.Spark(series(spark), crossed ? null : min, crossed ? null : max);
        }

        private List<String> series(Graphic.Spark spark) {
            Phrase phrase = parts.get(path + "spark");
            if (phrase != null) {
                Object value = resolver.value(phrase);
                return newest(value instanceof List<?> list ? list : List.of(value));
            }
            if (spark.historyOf() != null) {
                return newest(resolver.series(spark.historyOf()));
            }
            return IntStream.range(0, spark.values().size())
                    .mapToObj(at -> numeric("spark." + (at + 1), spark.values().get(at)))
                    .toList();
        }

        private static List<String> newest(List<?> values) {
            return values.subList(Math.max(0, values.size() - Limits.COLUMNS), values.size()).stream()
                    .map(Filler::numeric)
                    .toList();
        }

        private @Nullable Double bound(String key, @Nullable Double written) {
            Phrase phrase = parts.get(path + key);
            if (phrase == null) {
                return written;
            }
            OptionalDouble number = resolver.number(phrase);
            return number.isPresent() ? number.getAsDouble() : null;
        }

        private String numeric(String key, String written) {
            Phrase phrase = parts.get(path + key);
            if (phrase != null) {
                return numeric(resolver.value(phrase));
            }
            Matcher name = Readings.PLACEHOLDER.matcher(written);
            if (!name.matches()) {
                return written;
            }
            Reading reading = resolver.reading(name.group(1));
            return reading.isMissing() ? numeric(resolver.fill(written)) : reading.numeric();
        }

        private static String numeric(Object value) {
            OptionalDouble number = Resolver.number(value);
            return number.isPresent() ? Double.toString(number.getAsDouble()) : Readings.MISSING;
        }
    }
}
