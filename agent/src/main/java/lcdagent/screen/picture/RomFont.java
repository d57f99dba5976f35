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

/** What each code of a ROM looks like. */
public final class RomFont {
    /** The last two show only in the 5x11 font. */
    public static final int ROWS = 10;

    private static final Map<Rom, List<Dots>> FONTS = new ConcurrentHashMap<>();

    private RomFont() {}

    /** The shapes of all 256 codes. Those below 16 are blank here. */
    public static List<Dots> of(Rom rom) {
        return FONTS.computeIfAbsent(rom, _ -> {
            List<Dots> font = new ArrayList<>(Collections.nCopies(256, new Dots(0)));
            DataFile.shapes(RomFont.class, rom.toString().toLowerCase(Locale.ROOT) + ".txt", ROWS)
                    .forEach((code, dots) -> font.set(Integer.parseInt(code, 16), dots));
            return List.copyOf(font);
        });
    }
}
