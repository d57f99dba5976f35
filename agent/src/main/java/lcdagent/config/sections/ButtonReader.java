package lcdagent.config.sections;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Types;
import lcdagent.device.Hardware;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;
import lcdagent.screen.controls.Button;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.controls.Knob;

/** Reads which actions are bound to the buttons and the knob, and warns of bindings that can never have an effect. */
public final class ButtonReader {
    static final KeyTable BUTTON = new KeyTable("A button").include(AccessoryReader.BUTTON);
    private static final Map<Gesture, ConfigKey<Action>> GESTURES = Map.of(
            Gesture.PRESS,
            BUTTON.live("press", ActionReader.TYPE, "What a press does."),
            Gesture.HOLD,
            BUTTON.live("hold", ActionReader.TYPE, "What holding it does.").mistakenAs("long|long_press"),
            Gesture.DOUBLE,
            BUTTON.live("double", ActionReader.TYPE, "What a double press does."));
    private static final ConfigKey<Duration> HOLD_TIME = BUTTON.live(
                    "hold_time", Types.time(0.1, 30), "How long it must be down to count as held.")
            .orElse(Button.UNBOUND.holdTime().toMillis() + "ms");
    private static final ConfigKey<Boolean> REPEAT = BUTTON.live(
                    "repeat", Types.FLAG, "Whether its `hold`, or else its `press`, repeats while it is held.")
            .orElse(false);
    private static final ConfigKey<Boolean> WHEN_DARK = whenDark(BUTTON, "press");

    static final KeyTable KNOB = new KeyTable("The knob").include(AccessoryReader.KNOB);
    private static final ConfigKey<Action> CLOCKWISE = KNOB.live(
                    "clockwise", ActionReader.TYPE, "What a click does while no menu is open.")
            .orElse("next")
            .mistakenAs("cw|right|on_clockwise");
    private static final ConfigKey<Action> COUNTERCLOCKWISE = KNOB.live(
                    "counterclockwise", ActionReader.TYPE, "The same, for the other way.")
            .orElse("previous")
            .mistakenAs("ccw|left|anticlockwise|on_anticlockwise");
    private static final ConfigKey<Boolean> KNOB_WHEN_DARK = whenDark(KNOB, "click");

    private ButtonReader() {}

    private static ConfigKey<Boolean> whenDark(KeyTable keys, String what) {
        return keys.live(
                        "when_dark",
                        Types.choice(List.of("light", "act")).map("act"::equals),
                        "With `act`, the " + what + " that lights a dark display acts too.")
                .orElse("light");
    }

    static Button button(Section button) {
        Map<Gesture, Action> actions = new HashMap<>();
        GESTURES.forEach((gesture, key) -> button.find(key).ifPresent(action -> actions.put(gesture, action)));
        return new Button(Map.copyOf(actions), button.get(HOLD_TIME), button.get(REPEAT), button.get(WHEN_DARK), null);
    }

    static Knob knob(Section knob) {
        return new Knob(knob.get(CLOCKWISE), knob.get(COUNTERCLOCKWISE), knob.get(KNOB_WHEN_DARK));
    }

    public static void warnOfUselessBindings(Section display, ControlsSpec controls, Hardware hardware) {
        display.get(ControlsReader.BUTTONS).forEach((name, section) -> {
            Button button = controls.bindings().button(name).withMenuOpen(true);
            if (button.repeats() && button.repeated(false) == null) {
                section.place(REPEAT)
                        .warn("this button has nothing to repeat; bind it to next, previous or what is sent or run");
            } else if (section.has(HOLD_TIME)
                    && !button.actions().containsKey(Gesture.HOLD)
                    && button.repeated(true) == null) {
                section.place(HOLD_TIME).warn("holding this button does nothing; add hold, if only hold: event");
            }
            if (button.actions().isEmpty() && !section.context().hasBroker) {
                section.place().warn("with no broker to hear its events, this button does nothing; add press or hold");
            }
            GESTURES.values().forEach(key -> warnIfUseless(section, key, controls, hardware));
        });
        display.find(ControlsReader.ENCODER).ifPresent(knob -> {
            warnIfUseless(knob, CLOCKWISE, controls, hardware);
            warnIfUseless(knob, COUNTERCLOCKWISE, controls, hardware);
        });
    }

    private static void warnIfUseless(
            Section section, ConfigKey<Action> key, ControlsSpec controls, Hardware hardware) {
        Entry place = section.place(key);
        Optional<String> warning = section.find(key).map(action -> switch (action) {
            case Action.Navigate(var role)
            when role == NavigationKey.BACK && controls.menu().items().isEmpty() ->
                "there is no menu to go back in, so this does nothing; did you mean previous, or home?";
            case Action.ToggleBacklight _
            when !hardware.switchesLight() ->
                "nothing switches this backlight, so this does nothing; give its pin as gpio.backlight";
            case Action.Report _
            when !place.context().hasBroker -> "an event needs a broker, so this does nothing; add mqtt";
            default -> null;
        });
        warning.ifPresent(place::warn);
    }
}
