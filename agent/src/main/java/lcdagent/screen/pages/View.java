package lcdagent.screen.pages;

import java.util.List;
import lcdagent.protocol.Cursor;
import lcdagent.screen.charset.Cell;
import org.jspecify.annotations.Nullable;

/** What the glass shows at one time, and when that next changes of itself. The scene is as of that time. */
public record View(
        Scene scene, List<Cell> cells, @Nullable Cursor cursor, boolean backlight, boolean power, long nextChange) {}
