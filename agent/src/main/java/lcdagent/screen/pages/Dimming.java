package lcdagent.screen.pages;

import lcdagent.protocol.Rgb;
import org.jspecify.annotations.Nullable;

/** The backlight's brightness in per cent, and its colour. Each is null if nothing sets it. */
public record Dimming(@Nullable Integer percent, @Nullable Rgb color) {
    public static final Dimming NONE = new Dimming(null, null);

    /** Returns this brightness and colour, with whichever of them is null taken from the other setting. */
    public Dimming or(Dimming other) {
        return new Dimming(percent != null ? percent : other.percent, color != null ? color : other.color);
    }
}
