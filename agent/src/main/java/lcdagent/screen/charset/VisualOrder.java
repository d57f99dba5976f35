package lcdagent.screen.charset;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reorders right-to-left text for a display that draws from left to right. Reordering comes after wrapping and
 * scrolling, so that those start at the text's beginning. A transliteration is already Latin, and is not reordered.
 */
final class VisualOrder {
    /** Matches words with single blanks between them. Each match is reordered alone, so columns keep their places. */
    private static final Pattern PHRASE = Pattern.compile("[^ ]++(?: [^ ]++)*+");
    /** Matches a number's sign, which Unicode's rules for right-to-left text would move to the right of the number. */
    private static final Pattern SIGN = Pattern.compile("[-+−](?=[0-9])");

    private static final String BRACKETS = "()[]<>";

    private VisualOrder() {}

    static List<Cell> of(List<Cell> cells, int columns) {
        if (cells.stream().noneMatch(VisualOrder::isRightToLeft)) {
            return cells;
        }
        List<Cell> visual = new ArrayList<>(cells);
        for (int start = 0; start < cells.size(); start += columns) {
            List<Cell> row = visual.subList(start, start + columns);
            for (MatchResult phrase : PHRASE.matcher(directions(row)).results().toList()) {
                reorder(row.subList(phrase.start(), phrase.end()), phrase.group());
            }
        }
        return visual;
    }

    private static boolean isRightToLeft(Cell cell) {
        byte direction = Character.getDirectionality(cell.codePoint());
        return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
                || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
    }

    /**
     * Returns one char for each cell of a row, with the same writing direction as the cell, as input for the
     * bidirectional algorithm. A piece of a chart or of a big digit becomes a blank.
     */
    private static String directions(List<Cell> row) {
        StringBuilder text = new StringBuilder();
        for (Cell cell : row) {
            int c = cell.codePoint();
            boolean graphic = c >= '─' && c <= '▟';
            text.append(graphic ? ' ' : isRightToLeft(cell) ? 'א' : Character.isBmpCodePoint(c) ? (char) c : '*');
        }
        return SIGN.matcher(text).replaceAll("0");
    }

    private static void reorder(List<Cell> phrase, String directions) {
        Bidi bidi = new Bidi(directions, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
        byte[] levels = new byte[phrase.size()];
        Cell[] cells = new Cell[phrase.size()];
        for (int i = 0; i < cells.length; i++) {
            levels[i] = (byte) bidi.getLevelAt(i);
            cells[i] = levels[i] % 2 == 0 ? phrase.get(i) : mirrored(phrase.get(i));
        }
        Bidi.reorderVisually(levels, 0, cells, 0, cells.length);
        Collections.copy(phrase, Arrays.asList(cells));
    }

    /** Swaps an opening bracket for a closing one, and the reverse. Every ROM has the brackets at their ASCII codes. */
    private static Cell mirrored(Cell cell) {
        int at = BRACKETS.indexOf(cell.codePoint());
        if (at < 0 || !(cell instanceof Cell.Fixed fixed)) {
            return cell;
        }
        char other = BRACKETS.charAt(at ^ 1);
        return new Cell.Fixed(other, other, fixed.substitute());
    }
}
