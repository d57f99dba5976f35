package lcdagent.screen.charset;

import java.util.List;
import lcdagent.glass.Dots;
import lcdagent.glass.Image;

/** What one character position of the display is to show: a character of the ROM, or a custom shape. */
public sealed interface Cell {
    Fixed BLANK = new Fixed(' ', Image.BLANK, false);

    /** Returns the character that stands for this cell when the screen is reported as text. */
    int codePoint();

    /**
     * Returns whether the left cells end with a digit and the right cells start with one, so that two numbers merge.
     */
    static boolean digitsMeet(List<Cell> left, List<Cell> right) {
        return !left.isEmpty()
                && !right.isEmpty()
                && Character.isDigit(left.getLast().codePoint())
                && Character.isDigit(right.getFirst().codePoint());
    }

    /**
     * A cell that shows a character of the display's ROM.
     *
     * @param substitute whether the cell replaces a character that cannot be shown, as a question mark or the first
     *     cell of a transliteration does
     */
    record Fixed(int codePoint, int code, boolean substitute) implements Cell {}

    /**
     * A cell with a custom shape, which needs one of the controller's few glyph slots. If the shape gets no slot, the
     * first of its stand-ins that can be shown takes its place.
     */
    record Drawn(int codePoint, Dots dots, Rank rank, List<Cell> standIns) implements Cell {}

    /** The order in which custom shapes get glyph slots when there are too few slots for all. */
    enum Rank {
        BIG_DIGIT,
        FULL_BLOCK,
        USER,
        /** The rank of a power, a fraction or a sign, whose loss would change the meaning of a number. */
        NUMERAL,
        /** The rank of a letter that no character of the ROM can replace well. */
        LETTER,
        /** The rank of a letter that is still readable without its accent, or as a capital. */
        VARIANT,
        ICON,
        BAR_END,
        /** A sparkline's even heights get slots before its odd heights, so that the chart loses detail evenly. */
        EVEN_LEVEL,
        ODD_LEVEL
    }

    static String text(List<Cell> cells) {
        StringBuilder text = new StringBuilder();
        cells.forEach(cell -> text.appendCodePoint(cell.codePoint()));
        return text.toString();
    }
}
