package lcdagent.config.sections;

import java.util.List;
import lcdagent.glass.Geometry;
import lcdagent.screen.picture.Color;
import org.jspecify.annotations.Nullable;

/**
 * The known properties of one display module, which a user selects by its part number.
 *
 * @param geometry the module's size, or null if the part number covers several sizes
 * @param fallMillis the longest time that a pixel takes to fade after it is switched off
 * @param fiveVolt whether the module would put 5 V on the data lines when it is read
 * @param note advice for the user on wiring the module
 */
public record Preset(
        String name,
        @Nullable Geometry geometry,
        Color color,
        boolean oled,
        int fallMillis,
        boolean fiveVolt,
        String note) {
    /**
     * The time for a pixel to fade that is assumed for an unknown module. This is the slowest figure in the known
     * modules' datasheets.
     */
    public static final int DEFAULT_FALL_MILLIS = 350;

    private static final String NEEDS_SHIFTER =
            "5 V supply. It needs 3.5 V for a high, more than a Pi gives: use a level shifter (a 74HCT245, with R/W grounded).";

    public static final List<Preset> ALL = List.of(
            new Preset(
                    "focus-20x4-reflective",
                    Geometry.G20X4,
                    Color.GRAY,
                    false,
                    150,
                    true,
                    "5 V supply; takes 3.3 V signals. No backlight."),
            new Preset(
                    "FB20409-BKBW",
                    Geometry.G20X4,
                    Color.BLUE,
                    false,
                    DEFAULT_FALL_MILLIS,
                    true,
                    NEEDS_SHIFTER + " Switch the 30 mA backlight with a transistor."),
            new Preset(
                    "C204A-FTW-LW65",
                    Geometry.G20X4,
                    Color.GRAY,
                    false,
                    300,
                    true,
                    "5 V supply; takes 3.3 V signals. Switch the 225 mA backlight with a transistor."),
            new Preset(
                    "C204AXBSGN06WR50XAA",
                    Geometry.G20X4,
                    Color.GRAY,
                    false,
                    350,
                    true,
                    NEEDS_SHIFTER + " No backlight."),
            new Preset(
                    "C81B-FTW-XW63",
                    Geometry.G8X1,
                    Color.GRAY,
                    false,
                    350,
                    false,
                    "3.3 V supply, so read_back is safe. The backlight takes 10 mA at 3.0 V."),
            new Preset(
                    "WS0010",
                    null,
                    Color.OLED,
                    true,
                    0,
                    false,
                    "Experimental. An OLED: no backlight and no contrast. Use read_back only on a 3.3 V supply."));

    @Override
    public String toString() {
        return name;
    }
}
