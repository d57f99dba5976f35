package lcdagent.daemon;

import java.util.stream.Stream;
import lcdagent.config.DisplayConfig;
import lcdagent.screen.actions.Action;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.controls.Knob;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.readings.Value;

/** Tells whether a display depends on Home Assistant, whose connection all the displays of an agent share. */
final class HomeAssistantUse {
    private HomeAssistantUse() {}

    /** Whether the display reads an entity or can call an action. */
    static boolean isUsedBy(DisplayConfig display) {
        return !Value.entitySources(display.content().values()).isEmpty()
                || actions(display.controls()).anyMatch(Action.Call.class::isInstance);
    }

    private static Stream<Action> actions(ControlsSpec controls) {
        Knob knob = controls.bindings().knob();
        Stream<Action> ofKnob = knob == null ? Stream.empty() : Stream.of(knob.clockwise(), knob.counterclockwise());
        Stream<Action> ofButtons =
                controls.bindings().buttons().values().stream().flatMap(button -> button.actions().values().stream());
        Stream<Action> ofMenu = controls.menu().items().stream().flatMap(HomeAssistantUse::actions);
        return Stream.concat(ofKnob, Stream.concat(ofButtons, ofMenu));
    }

    private static Stream<Action> actions(MenuItem item) {
        return switch (item) {
            case MenuItem.Trigger trigger -> Stream.of(trigger.action());
            case MenuItem.Setting setting -> Stream.of(setting.action());
            case MenuItem.Submenu submenu -> submenu.items().stream().flatMap(HomeAssistantUse::actions);
            case MenuItem.Info _, MenuItem.Back _ -> Stream.empty();
        };
    }
}
