package lcdagent.screen.core;

import java.util.List;
import java.util.Objects;
import lcdagent.glass.Light;
import lcdagent.protocol.Cursor;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Row;
import lcdagent.screen.pages.Dimming;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a person can see of a display at one time.
 *
 * @param rows the full text of the rows, including what has scrolled out of sight
 * @param dimming the brightness and colour that the backlight has while it is lit
 * @param page the name of the page whose turn it is, or empty
 * @param nextChange when the view next changes if no event comes, in nanoseconds
 */
public record View(
        List<Row> rows,
        List<Cell> cells,
        @Nullable Cursor cursor,
        boolean power,
        Light light,
        Dimming dimming,
        String page,
        long nextChange) {

    /** Returns whether two views would give the same picture on the display and the same status message. */
    public boolean looksLike(View other) {
        return cells.equals(other.cells)
                && Objects.equals(cursor, other.cursor)
                && power == other.power
                && light.equals(other.light)
                && dimming.equals(other.dimming)
                && page.equals(other.page);
    }
}
