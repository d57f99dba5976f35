package lcdagent.screen.menu;

import java.util.List;
import lcdagent.screen.actions.Action;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/** One row of a menu. */
public sealed interface MenuItem {
    Phrase label();

    /** Only shows its label. */
    record Info(Phrase label) implements MenuItem {}

    record Submenu(Phrase label, List<MenuItem> items) implements MenuItem {}

    /** Leaves its menu, for a display that has no key for that. */
    record Back(Phrase label) implements MenuItem {}

    /** Performs its action when it is selected. */
    record Trigger(Phrase label, Action action, boolean confirm) implements MenuItem {}

    /**
     * Sets something that is elsewhere, by performing its action with what was chosen.
     *
     * @param value the reading that reports it; with none, the item shows what it last sent
     */
    record Setting(Phrase label, Action action, @Nullable String value, Options options, String unit)
            implements MenuItem {}
}
