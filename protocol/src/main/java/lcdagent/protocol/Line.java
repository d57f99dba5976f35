package lcdagent.protocol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One line of a frame: {@code text}, then a graphic if any, then {@code right} against the right edge. A null
 * {@code align} or {@code overflow} follows the frame's.
 */
public record Line(
        String text,
        String right,
        @Nullable Graphic graphic,
        @Nullable Align align,
        @Nullable Overflow overflow,
        boolean blink) {
    public static final Line BLANK = of("");

    /** A line that does not blink. */
    public Line(
            String text, String right, @Nullable Graphic graphic, @Nullable Align align, @Nullable Overflow overflow) {
        this(text, right, graphic, align, overflow, false);
    }

    public static Line of(String text) {
        return new Line(text, "", null, null, null);
    }

    /** Digits two rows high. */
    public static Line big(String digits) {
        return BLANK.withGraphic(new Graphic.Big(digits));
    }

    public Line withRight(String value) {
        return new Line(text, value, graphic, align, overflow, blink);
    }

    /** Adds a bar. NaN shows as a missing reading. */
    public Line withBar(double percent) {
        return withGraphic(new Graphic.Bar(Readings.format(percent), 0, 100));
    }

    /** Adds a sparkline, oldest value first. NaN leaves a gap. */
    public Line withSpark(double... values) {
        return withGraphic(new Graphic.Spark(
                Arrays.stream(values).mapToObj(Readings::format).toList(), null, null));
    }

    public Line withGraphic(Graphic value) {
        return new Line(text, right, value, align, overflow, blink);
    }

    public Line withAlign(Align value) {
        return new Line(text, right, graphic, value, overflow, blink);
    }

    public Line withOverflow(Overflow value) {
        return new Line(text, right, graphic, align, value, blink);
    }

    public Line withBlink(boolean value) {
        return new Line(text, right, graphic, align, overflow, value);
    }
}
