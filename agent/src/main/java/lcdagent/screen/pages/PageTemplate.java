package lcdagent.screen.pages;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Line;
import lcdagent.protocol.Readings;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.Resolver;
import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/**
 * A page before its placeholders and templates are filled in.
 *
 * @param frame a published frame, or only the settings of a configured page
 * @param body the text of a configured page; null for a published frame
 * @param when the condition under which the page shows; null shows the page always
 */
public record PageTemplate(
        Frame frame, @Nullable PageText body, @Nullable Phrase when) {
    /** The text of a page before it is filled in, which is either running text or a list of lines. */
    public record PageText(@Nullable Phrase text, List<LineTemplate> lines, Phrase blink) {
        private static PageText of(Frame frame) {
            return new PageText(
                    frame.text() == null ? null : Phrase.plain(frame.text()),
                    frame.lines().stream().map(LineTemplate::of).toList(),
                    LineTemplate.plain(frame.blink()));
        }
    }

    public static PageTemplate of(Frame published) {
        return new PageTemplate(published, null, null);
    }

    Frame fill(Resolver resolver) {
        if (body == null && !frame.expand()) {
            return frame;
        }
        PageText parts = body != null ? body : PageText.of(frame);
        Filler filler = new Filler(resolver, frame.expand());
        return new Frame(
                parts.text() == null ? null : filler.text(parts.text()),
                parts.lines().stream().map(filler::line).toList(),
                frame.align(),
                frame.overflow(),
                frame.duration(),
                frame.lifetime(),
                frame.priority(),
                frame.hold(),
                frame.cursor(),
                false,
                frame.ref(),
                filler.flag(parts.blink()));
    }

    /**
     * Fills in the parts of one page. Plain texts are not run as templates, since the resolver caches every template's
     * result, and published texts would make that cache grow without limit.
     */
    private record Filler(Resolver resolver, boolean expand) {
        Line line(LineTemplate line) {
            Graphic graphic = switch (line.drawing()) {
                case null -> null;
                case LineTemplate.Big big -> new Graphic.Big(text(big.text()));
                case LineTemplate.Bar bar -> bar(bar);
                case LineTemplate.Spark spark -> spark(spark);
            };
            return new Line(
                    text(line.text()), text(line.right()), graphic, line.align(), line.overflow(), flag(line.blink()));
        }

        String text(Phrase phrase) {
            return expand ? resolver.text(phrase) : phrase.source();
        }

        boolean flag(Phrase phrase) {
            return phrase.source().contains("{") ? resolver.holds(phrase) : Data.holds(phrase.source());
        }

        /**
         * Fills in a bar. A bar with no valid range, as before a track's length is known, shows as a missing reading.
         */
        private Graphic bar(LineTemplate.Bar bar) {
            Double min = bound(bar.min());
            Double max = bound(bar.max());
            return min != null && max != null && min < max
                    ? new Graphic.Bar(number(bar.value()), min, max)
                    : new Graphic.Bar(Readings.MISSING, 0, 1);
        }

        /** Fills in a sparkline. If its min is not below its max, the sparkline is scaled to its own values. */
        private Graphic spark(LineTemplate.Spark spark) {
            Double min = bound(spark.min());
            Double max = bound(spark.max());
            boolean crossed = min != null && max != null && min >= max;
            return new Graphic.Spark(series(spark.values()), crossed ? null : min, crossed ? null : max);
        }

        private List<String> series(List<Phrase> values) {
            if (values.size() == 1 && values.getFirst().isTemplate()) {
                Object value = resolver.value(values.getFirst());
                return newest(value instanceof List<?> list ? list : List.of(value));
            }
            String name = values.size() == 1 ? placeholder(values.getFirst()) : null;
            return name != null
                    ? newest(resolver.series(name))
                    : values.stream().map(this::number).toList();
        }

        private static List<String> newest(List<?> values) {
            return values.subList(Math.max(0, values.size() - Limits.COLUMNS), values.size()).stream()
                    .map(Filler::numeric)
                    .toList();
        }

        private @Nullable Double bound(Phrase phrase) {
            OptionalDouble number =
                    phrase.source().contains("{") ? resolver.number(phrase) : Readings.number(phrase.source());
            return number.isPresent() ? number.getAsDouble() : null;
        }

        private String number(Phrase phrase) {
            if (phrase.isTemplate()) {
                return numeric(resolver.value(phrase));
            }
            String name = placeholder(phrase);
            if (name == null) {
                return phrase.source();
            }
            Reading reading = resolver.reading(name);
            return reading.isMissing() ? numeric(resolver.text(phrase)) : reading.numeric();
        }

        /** Returns the name in a phrase that is exactly one placeholder, or null if the phrase is anything else. */
        private @Nullable String placeholder(Phrase phrase) {
            Matcher name = Readings.PLACEHOLDER.matcher(phrase.source());
            return expand && name.matches() ? name.group(1) : null;
        }

        private static String numeric(Object value) {
            OptionalDouble number = Resolver.number(value);
            return number.isPresent() ? Double.toString(number.getAsDouble()) : Readings.MISSING;
        }
    }
}
