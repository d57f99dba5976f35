package lcdagent.screen.backlight;

import java.time.Duration;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/**
 * The configured rules for the backlight.
 *
 * @param timeout how long the backlight stays lit after something happens; null keeps it lit
 * @param notifications whether a notification lights the backlight
 */
public record BacklightRules(
        @Nullable Duration timeout,
        @Nullable Phrase when,
        boolean notifications,
        @Nullable Phrase brightness,
        @Nullable Phrase color) {
    public static final BacklightRules NONE = new BacklightRules(null, null, true, null, null);
}
