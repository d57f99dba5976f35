package lcdagent.screen.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Align;
import lcdagent.protocol.Overflow;
import lcdagent.screen.charset.Cell;

/**
 * One row of a page. The row has a part that may scroll, then a fixed part, and single cells written over either.
 *
 * @param window the width in which the scrolling part shows
 * @param moving the cells of the scrolling part, at least as many as the window is wide
 * @param patches the cells written over the row, by column from 0
 */
public record Row(int window, List<Cell> moving, List<Cell> fixed, Map<Integer, Cell> patches, boolean blinks) {
    /** Makes a row that aligns the text in the room to the left of the fixed cells. */
    static Row of(int columns, List<Cell> text, List<Cell> fixed, Align align, Overflow overflow) {
        int window = columns - fixed.size();
        int length = text.size();
        while (length > window
                && (overflow == Overflow.CLIP || text.get(length - 1).equals(Cell.BLANK))) {
            length--;
        }
        int spare = Math.max(0, window - length);
        int before = switch (align) {
            case LEFT -> 0;
            case CENTER -> spare / 2;
            case RIGHT -> spare;
        };
        return new Row(
                window,
                join(List.of(blanks(before), text.subList(0, length), blanks(spare - before))),
                fixed,
                Map.of(),
                false);
    }

    static Row of(int columns, List<Cell> text) {
        return of(columns, text, List.of(), Align.LEFT, Overflow.SCROLL);
    }

    static List<Cell> blanks(int count) {
        return Collections.nCopies(count, Cell.BLANK);
    }

    static List<Cell> join(List<List<Cell>> parts) {
        List<Cell> cells = new ArrayList<>();
        parts.forEach(cells::addAll);
        return cells;
    }

    Row patched(int column, List<Cell> cells) {
        Map<Integer, Cell> more = new HashMap<>(patches);
        for (int i = 0; i < cells.size() && column + i < window + fixed.size(); i++) {
            more.put(column + i, cells.get(i));
        }
        return new Row(window, moving, fixed, more, blinks);
    }

    Row blinking(boolean value) {
        return new Row(window, moving, fixed, patches, value);
    }

    /** Returns how many steps the row must scroll to show its end, which is 0 if the row fits. */
    public int travel() {
        return moving.size() - window;
    }

    public List<Cell> cells(int offset) {
        List<Cell> cells = join(List.of(moving.subList(offset, offset + window), fixed));
        patches.forEach(cells::set);
        return cells;
    }

    public boolean isBlank() {
        return travel() == 0 && cells(0).stream().allMatch(Cell.BLANK::equals);
    }

    /**
     * Returns whether two rows have the same letters, so that they differ only as when a clock ticks or a number
     * drifts.
     */
    public boolean resembles(Row other) {
        return moving.equals(other.moving) || letters().equals(other.letters());
    }

    private List<Cell> letters() {
        return moving.stream()
                .filter(cell -> Character.isLetter(cell.codePoint()))
                .toList();
    }
}
