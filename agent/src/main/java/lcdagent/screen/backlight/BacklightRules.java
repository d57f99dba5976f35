package lcdagent.screen.backlight;

import java.time.Duration;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says of the backlight.
 *
 * @param timeout null never times out
 * @param notifications whether they light it
 */
public record BacklightRules(
        @Nullable Duration timeout,
        @Nullable Phrase when,
        boolean notifications,
        @Nullable Phrase brightness,
        @Nullable Phrase color) {
    public static final BacklightRules NONE = new BacklightRules(null, null, true, null, null);
}
