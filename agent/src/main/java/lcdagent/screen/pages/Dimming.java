package lcdagent.screen.pages;

import lcdagent.protocol.Rgb;
import org.jspecify.annotations.Nullable;

/** The backlight's brightness in per cent, and its colour. Each is null where nothing says what it is to be. */
public record Dimming(@Nullable Integer percent, @Nullable Rgb color) {
    public static final Dimming NONE = new Dimming(null, null);

    /** With whatever this leaves open taken from the other. */
    public Dimming or(Dimming other) {
        return new Dimming(percent != null ? percent : other.percent, color != null ? color : other.color);
    }
}
