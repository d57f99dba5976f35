package lcdagent.screen.pages;

import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import lcdagent.device.hd44780.Font;
import lcdagent.device.hd44780.Geometry;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Layout;
import lcdagent.screen.layout.Scroll;

/**
 * What the configuration fixes about a display's content.
 *
 * @param pages always there, unless a published page of the same name covers one
 * @param time the format of <code>{time}</code>, with its zone
 */
public record Settings(
        Geometry geometry,
        Font font,
        Rom rom,
        Scroll scroll,
        List<Value> values,
        Map<String, Frame> pages,
        DateTimeFormatter time,
        DateTimeFormatter date) {
    /** The placeholders that need no value. */
    public static final List<String> BUILT_IN = List.of("time", "date", "host", "ip");

    Layout layout(Collection<Glyph> glyphs) {
        return new Layout(geometry.columns(), geometry.rows(), new Alphabet(rom, font, glyphs));
    }
}
