package lcdagent.screen.pages;

import java.util.List;
import lcdagent.protocol.Align;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/** One {@link Line} of a page, before its placeholders and templates are filled in. */
public record LineTemplate(
        Phrase text,
        Phrase right,
        @Nullable Drawing drawing,
        @Nullable Align align,
        @Nullable Overflow overflow,
        Phrase blink) {

    /** A bar, a sparkline or big digits, before the placeholders and templates are filled in. */
    public sealed interface Drawing {}

    public record Big(Phrase text) implements Drawing {}

    public record Bar(Phrase value, Phrase min, Phrase max) implements Drawing {}

    /**
     * A sparkline before it is filled in. If its values are a single template or placeholder, that one gives the whole
     * series. A min or max that is not a number is taken from the values.
     */
    public record Spark(List<Phrase> values, Phrase min, Phrase max) implements Drawing {}

    /** Converts a line from a published message. Such a line may have placeholders, but never runs a template. */
    static LineTemplate of(Line line) {
        Drawing drawing = switch (line.graphic()) {
            case null -> null;
            case Graphic.Big big -> new Big(plain(big.text()));
            case Graphic.Bar bar -> new Bar(plain(bar.value()), plain(bar.min()), plain(bar.max()));
            case Graphic.Spark spark ->
                new Spark(spark.values().stream().map(Phrase::plain).toList(), plain(spark.min()), plain(spark.max()));
        };
        return new LineTemplate(
                plain(line.text()), plain(line.right()), drawing, line.align(), line.overflow(), plain(line.blink()));
    }

    static Phrase plain(@Nullable Object value) {
        return Phrase.plain(value == null ? "" : value.toString());
    }
}
