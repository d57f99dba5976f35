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
 * One row of a page: a window onto {@code moving}, then {@code fixed}, with {@code patches} over both.
 *
 * @param moving at least as long as the window
 * @param patches by column, from 0
 */
public record Row(int window, List<Cell> moving, List<Cell> fixed, Map<Integer, Cell> patches, boolean blinks) {
    /** Text in a row that ends with the fixed cells. */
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

    /** The number of scroll steps to the row's end. */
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

    /** Whether this is the same text but for its numbers and graphics, as when a clock ticks or a reading drifts. */
    public boolean resembles(Row other) {
        return moving.equals(other.moving) || words().equals(other.words());
    }

    private List<Cell> words() {
        return moving.stream()
                .filter(cell -> Character.isLetter(cell.codePoint()))
                .toList();
    }
}
