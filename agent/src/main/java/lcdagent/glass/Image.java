package lcdagent.glass;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * All that a panel is to hold.
 *
 * @param codes one for each cell, row by row
 * @param glyphs the shape in each slot that has one; a second controller's slots follow the first's
 * @param cursor the cell that has the cursor, or {@link #NO_CURSOR}
 */
public record Image(
        List<Integer> codes, Map<Integer, Dots> glyphs, int cursor, boolean blink, boolean on, boolean backlight) {
    public static final int NO_CURSOR = -1;
    public static final int BLANK = 0x20;

    public Image {
        codes = List.copyOf(codes);
        glyphs = Map.copyOf(glyphs);
    }

    public Image withBacklight(boolean lit) {
        return lit == backlight ? this : new Image(codes, glyphs, cursor, blink, on, lit);
    }

    public static Image blank(Geometry geometry) {
        return of(Collections.nCopies(geometry.cells(), BLANK));
    }

    public static Image of(List<Integer> codes) {
        return new Image(codes, Map.of(), NO_CURSOR, false, true, true);
    }
}
