package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lcdagent.device.hd44780.Dots;
import lcdagent.device.hd44780.Image;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Screen;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.pages.View;
import org.jspecify.annotations.Nullable;

/** One drawn screen, in the form that the panel takes and in the form that is published. */
record Glass(
        Encoder encoder, Encoder.Encoded encoded, @Nullable Cursor cursor) {
    static Glass blank(Settings settings) {
        return new Glass(new Encoder(settings.geometry(), settings.font()), Encoder.Encoded.NOTHING, null);
    }

    Glass then(View view) {
        // A saved cursor may come from a larger display.
        Cursor wanted = view.cursor();
        boolean fits = wanted != null
                && wanted.line() <= encoder.geometry().rows()
                && wanted.column() <= encoder.geometry().columns();
        return new Glass(encoder, encoder.encode(view.cells(), encoded), fits ? wanted : null);
    }

    Image image(boolean on, boolean backlight) {
        return new Image(
                encoded.codes(),
                encoded.glyphs(),
                cursor == null
                        ? Image.NO_CURSOR
                        : (cursor.line() - 1) * encoder.geometry().columns() + cursor.column() - 1,
                cursor != null && cursor.style() == Cursor.Style.BLINK,
                on,
                backlight);
    }

    Screen screen() {
        int columns = encoder.geometry().columns();
        List<String> lines = new ArrayList<>();
        List<List<Integer>> codes = new ArrayList<>();
        for (int start = 0; start < encoded.codes().size(); start += columns) {
            lines.add(Cell.text(encoded.shown().subList(start, start + columns)));
            codes.add(encoded.codes().subList(start, start + columns));
        }
        List<List<Integer>> glyphs = IntStream.range(
                        0, encoder.font().slots() * encoder.geometry().controllers())
                .mapToObj(slot -> encoded.glyphs()
                        .getOrDefault(slot, new Dots(0))
                        .rows(encoder.font().rows()))
                .toList();
        return new Screen(lines, codes, glyphs, cursor);
    }
}
