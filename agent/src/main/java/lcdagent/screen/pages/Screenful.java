package lcdagent.screen.pages;

import java.util.List;
import lcdagent.protocol.Cursor;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Row;
import org.jspecify.annotations.Nullable;

/**
 * What the glass shows at one time, with the scene of that time, and when the glass next changes with no event.
 *
 * @param rows the whole rows that the cells were cut from
 */
public record Screenful(
        Scene scene,
        List<Row> rows,
        List<Cell> cells,
        @Nullable Cursor cursor,
        boolean power,
        long nextChange) {
    /** With other cells, which change at the given time at the latest. */
    public Screenful with(List<Cell> other, long change) {
        return new Screenful(scene, rows, other, cursor, power, Math.min(change, nextChange));
    }

    /** The same, with the page's cursor covered too. */
    public Screenful covered(List<Row> otherRows, List<Cell> other, long change) {
        return new Screenful(scene, otherRows, other, null, power, Math.min(change, nextChange));
    }
}
