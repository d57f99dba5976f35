package lcdagent.screen.picture;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The colours in which pictures show each kind of display, as 0xRRGGBB. */
public enum Color {
    GREEN(0x9CC43A, 0x1B2A10, 0x5F6E3C, 0x1B2410),
    BLUE(0x2146E0, 0xF0F4FF, 0x0C1440, 0x27346E),
    GRAY(0xD8DDD8, 0x1C2226, 0x8E968E, 0x1C2226),
    OLED(0x0A0A0A, 0xFFD83A, 0x0A0A0A, 0xFFD83A);

    private final int litGlass;
    private final int litDot;
    private final int darkGlass;
    private final int darkDot;

    Color(int litGlass, int litDot, int darkGlass, int darkDot) {
        this.litGlass = litGlass;
        this.litDot = litDot;
        this.darkGlass = darkGlass;
        this.darkDot = darkDot;
    }

    /** Returns the display colour of this name, or green if the name is unknown. */
    public static Color named(String name) {
        return Arrays.stream(values())
                .filter(color -> color.toString().equals(name))
                .findFirst()
                .orElse(GREEN);
    }

    public int glass(boolean backlight) {
        return backlight ? litGlass : darkGlass;
    }

    /** Returns the colour of a dot that is on. */
    public int dot(boolean backlight) {
        return backlight ? litDot : darkDot;
    }

    /** Returns the colour of a dot that is off, which still shows faintly on an LCD. */
    public int ghost(boolean backlight) {
        return mix(glass(backlight), dot(backlight), 1, 16);
    }

    /** Blends two RGB colours. The result lies {@code parts / whole} of the way from the first colour to the second. */
    public static int mix(int from, int to, int parts, int whole) {
        return IntStream.of(16, 8, 0)
                .map(shift ->
                        (((from >> shift & 0xFF) * (whole - parts) + (to >> shift & 0xFF) * parts) / whole) << shift)
                .sum();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
