package lcdagent.screen.pages;

import java.util.List;
import lcdagent.protocol.Align;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/** A {@link Line} that is still to be filled in. */
public record LineTemplate(
        Phrase text,
        Phrase right,
        @Nullable Drawing drawing,
        @Nullable Align align,
        @Nullable Overflow overflow,
        Phrase blink) {

    /** A {@link Graphic} that is still to be filled in. */
    public sealed interface Drawing {}

    public record Big(Phrase text) implements Drawing {}

    public record Bar(Phrase value, Phrase min, Phrase max) implements Drawing {}

    /** One template or placeholder alone stands for a whole series. A bound that is no number follows the values. */
    public record Spark(List<Phrase> values, Phrase min, Phrase max) implements Drawing {}

    /** From a message, in which only placeholders are filled in. */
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
