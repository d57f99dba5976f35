package lcdagent.screen.controls;

import java.util.List;
import java.util.stream.Stream;
import lcdagent.screen.actions.Action;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.menu.MenuItem;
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

    /** Returns every action that the knob, a button or a menu item can perform. */
    public Stream<Action> actions() {
        Knob knob = bindings.knob();
        Stream<Action> ofKnob = knob == null ? Stream.empty() : Stream.of(knob.clockwise(), knob.counterclockwise());
        Stream<Action> ofButtons =
                bindings.buttons().values().stream().flatMap(button -> button.actions().values().stream());
        Stream<Action> ofMenu = menu.allItems().flatMap(item -> switch (item) {
            case MenuItem.Trigger trigger -> Stream.of(trigger.action());
            case MenuItem.Setting setting -> Stream.of(setting.action());
            case MenuItem.Submenu _, MenuItem.Info _, MenuItem.Back _ -> Stream.empty();
        });
        return Stream.concat(ofKnob, Stream.concat(ofButtons, ofMenu));
    }
}
