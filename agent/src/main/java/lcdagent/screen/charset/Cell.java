package lcdagent.screen.charset;

import java.util.List;
import lcdagent.glass.Dots;
import lcdagent.glass.Image;

/** What one position of the glass is to show. */
public sealed interface Cell {
    Fixed BLANK = new Fixed(' ', Image.BLANK, false);

    /** The character that stands for this cell in text. */
    int codePoint();

    /** Whether two numbers would run together if these stood side by side. */
    static boolean digitsMeet(List<Cell> left, List<Cell> right) {
        return !left.isEmpty()
                && !right.isEmpty()
                && Character.isDigit(left.getLast().codePoint())
                && Character.isDigit(right.getFirst().codePoint());
    }

    /** A ROM code. A substitute is the first cell of a transliteration, or a question mark. */
    record Fixed(int codePoint, int code, boolean substitute) implements Cell {}

    /** A shape that needs a slot. If it gets none, the first of its stand-ins that can be shown takes its place. */
    record Drawn(int codePoint, Dots dots, Rank rank, List<Cell> standIns) implements Cell {}

    /** The order in which shapes get slots when there are too few. */
    enum Rank {
        BIG_DIGIT,
        FULL_BLOCK,
        USER,
        /** A power, a fraction or a sign that a number cannot do without. */
        NUMERAL,
        /** A letter with no good stand-in. */
        LETTER,
        /** A letter that is still readable without its accent, or as a capital. */
        VARIANT,
        ICON,
        BAR_END,
        /** The even levels come before the odd ones, so that a sparkline gets coarser evenly. */
        EVEN_LEVEL,
        ODD_LEVEL
    }

    static String text(List<Cell> cells) {
        StringBuilder text = new StringBuilder();
        cells.forEach(cell -> text.appendCodePoint(cell.codePoint()));
        return text.toString();
    }
}
