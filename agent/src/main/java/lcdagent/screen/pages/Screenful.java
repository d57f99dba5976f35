package lcdagent.screen.pages;

import java.util.List;
import lcdagent.protocol.Cursor;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Row;
import org.jspecify.annotations.Nullable;

/**
 * The characters on the display at one time. A page makes a screenful, and a menu or a notice may cover it.
 *
 * @param rows the full text of the rows, including what has scrolled out of sight
 * @param nextChange when the cells next change if no event comes, in nanoseconds
 */
public record Screenful(
        List<Row> rows, List<Cell> cells, @Nullable Cursor cursor, long nextChange) {
    /**
     * Returns a copy of the screenful with other cells. The copy is due to be redrawn by the given time at the latest.
     */
    public Screenful with(List<Cell> other, long change) {
        return new Screenful(rows, other, cursor, Math.min(change, nextChange));
    }

    /**
     * Returns a copy of the screenful with other rows and no cursor, for a menu or notice that covers the whole page.
     */
    public Screenful covered(List<Row> otherRows, List<Cell> other, long change) {
        return new Screenful(otherRows, other, null, Math.min(change, nextChange));
    }
}
