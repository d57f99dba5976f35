package lcdagent.screen.controls;

import java.util.List;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.menu.MenuSpec;

/**
 * What the configuration says of a display's backlight, buttons and menu.
 *
 * @param remote whether {@code set/button} works
 */
public record ControlsSpec(BacklightRules backlight, Bindings bindings, MenuSpec menu, boolean remote) {

    public List<String> buttons() {
        return List.copyOf(bindings.buttons().keySet());
    }
}
