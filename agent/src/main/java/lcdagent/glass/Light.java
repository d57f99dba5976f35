package lcdagent.glass;

/**
 * What the backlight is to do. Hardware that cannot dim is fully lit at any {@code percent} above 0, and hardware with
 * one colour ignores {@code rgb}.
 *
 * @param percent the share of the duty cycle while it is on, 0 to 100
 * @param rgb the colour, as 0xRRGGBB
 */
public record Light(boolean on, int percent, int rgb) {
    public static final int WHITE = 0xFFFFFF;
    public static final Light ON = new Light(true, 100, WHITE);
    public static final Light OFF = new Light(false, 100, WHITE);

    /** Whether any light is to come out. */
    public boolean lit() {
        return on && percent > 0;
    }
}
