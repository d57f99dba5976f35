package lcdagent.screen.controls;

import java.util.List;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.menu.MenuItem;

/**
 * What the configuration says of a display's backlight, buttons and menu.
 *
 * @param numbersWrap whether a number in the menu goes round, for want of a key for previous
 * @param remote whether {@code set/button} works
 */
public record ControlsSpec(
        BacklightRules backlight, Bindings bindings, List<MenuItem> menu, boolean numbersWrap, boolean remote) {
    public static final ControlsSpec NONE =
            new ControlsSpec(BacklightRules.NONE, Bindings.NONE, List.of(), false, false);

    public List<String> buttons() {
        return List.copyOf(bindings.buttons().keySet());
    }
}
