package lcdagent.screen.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lcdagent.glass.Dots;
import lcdagent.screen.charset.DataFile;
import lcdagent.screen.charset.Rom;

/** The dot pattern of each character in a display's ROM, for drawing pictures of the display. */
public final class RomFont {
    /** The number of dot rows stored for each character. The last two rows show only in the 5x11 font. */
    public static final int ROWS = 10;

    private static final Map<Rom, List<Dots>> FONTS = new ConcurrentHashMap<>();

    private RomFont() {}

    /** Returns the dot patterns of all 256 codes of a ROM. Codes below 16 are for custom glyphs, and are blank here. */
    public static List<Dots> of(Rom rom) {
        return FONTS.computeIfAbsent(rom, _ -> {
            List<Dots> font = new ArrayList<>(Collections.nCopies(256, new Dots(0)));
            DataFile.shapes(RomFont.class, rom.toString().toLowerCase(Locale.ROOT) + ".txt", ROWS)
                    .forEach((code, dots) -> font.set(Integer.parseInt(code, 16), dots));
            return List.copyOf(font);
        });
    }
}
