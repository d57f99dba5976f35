package lcdagent.screen.picture;

import java.util.List;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.screen.charset.Rom;

/** Draws what a display shows as a PNG picture. */
public final class ScreenPng {
    private static final int DOT = 4;
    private static final int MARGIN = 3 * DOT;
    private static final int GHOST = 1;
    private static final int ON = 2;

    private ScreenPng() {}

    public static byte[] of(Screen screen, Status status) {
        List<Dots> font = RomFont.of(Rom.named(status.rom()).orElse(Rom.A00));
        int cellRows = status.font().equals(Font.F5X11.toString()) ? Font.F5X11.rows() : Font.F5X8.rows();
        int columns = screen.codes().getFirst().size();
        Png png = new Png(
                2 * MARGIN + (columns * 6 - 1) * DOT - 1,
                2 * MARGIN + (screen.codes().size() * (cellRows + 1) - 1) * DOT - 1);
        for (int row = 0; row < screen.codes().size(); row++) {
            for (int column = 0; column < columns; column++) {
                int code = screen.codes().get(row).get(column);
                Dots dots = code < 16 ? Dots.of(screen.glyph(code)) : font.get(code);
                Cursor cursor = screen.cursor();
                boolean underlined = cursor != null && cursor.line() == row + 1 && cursor.column() == column + 1;
                for (int y = 0; y < cellRows; y++) {
                    int bits = !status.power() ? 0 : underlined && y == cellRows - 1 ? 31 : dots.row(y);
                    for (int x = 0; x < 5; x++) {
                        png.square(
                                MARGIN + (column * 6 + x) * DOT,
                                MARGIN + (row * (cellRows + 1) + y) * DOT,
                                DOT - 1,
                                (bits & 16 >> x) != 0 ? ON : GHOST);
                    }
                }
            }
        }
        Color color = Color.named(status.color());
        return png.encode(
                color.glass(status.backlight()), color.ghost(status.backlight()), color.dot(status.backlight()));
    }
}
