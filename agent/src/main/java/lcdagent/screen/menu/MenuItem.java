package lcdagent.screen.menu;

import java.util.List;
import lcdagent.screen.actions.Action;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/** One row of a menu. */
public sealed interface MenuItem {
    Phrase label();

    /** A menu item that only shows its label, and does nothing when selected. */
    record Info(Phrase label) implements MenuItem {}

    record Submenu(Phrase label, List<MenuItem> items) implements MenuItem {}

    /** A menu item that leaves its menu, for a display that has no back key. */
    record Back(Phrase label) implements MenuItem {}

    /** A menu item that performs its action when it is selected. */
    record Trigger(Phrase label, Action action, boolean confirm) implements MenuItem {}

    /**
     * A menu item that lets the user choose a value, and sends the choice to another device with its action.
     *
     * @param value the name of the value that reports the device's state; if null, the item shows what it last sent
     */
    record Setting(Phrase label, Action action, @Nullable String value, Options options, String unit)
            implements MenuItem {}
}
