package lcdagent.screen.menu;

import java.util.List;
import lcdagent.screen.pages.Phrase;
import org.jspecify.annotations.Nullable;

/** One row of a menu. */
public sealed interface MenuItem {
    Phrase label();

    /** Only shows its label. */
    record Info(Phrase label) implements MenuItem {}

    record Submenu(Phrase label, List<MenuItem> items) implements MenuItem {}

    /** Leaves its menu, for a display that has no key for that. */
    record Back(Phrase label) implements MenuItem {}

    record Publish(Phrase label, Target target, Phrase payload, boolean confirm) implements MenuItem {}

    /**
     * Sets something that is elsewhere.
     *
     * @param value the reading that reports it; with none, the item shows what it last sent
     */
    record Setting(Phrase label, Target target, @Nullable String value, Range range, String unit) implements MenuItem {}
}
