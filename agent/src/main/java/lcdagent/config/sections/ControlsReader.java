package lcdagent.config.sections;

import static lcdagent.screen.actions.NavigationKey.BACK;
import static lcdagent.screen.actions.NavigationKey.NEXT;
import static lcdagent.screen.actions.NavigationKey.PREVIOUS;
import static lcdagent.screen.actions.NavigationKey.SELECT;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.PhraseReader;
import lcdagent.protocol.Command;
import lcdagent.protocol.Rgb;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.controls.Bindings;
import lcdagent.screen.controls.Button;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.menu.MenuSpec;
import lcdagent.screen.values.Phrase;
import org.jspecify.annotations.Nullable;

/** Reads what a display's backlight, buttons, knob and menu do. {@link AccessoryReader} reads how they are wired. */
public final class ControlsReader {
    private static final KeyTable LIGHT = new KeyTable("The backlight");
    private static final ConfigKey<Duration> TIMEOUT = LIGHT.live(
                    "timeout",
                    Types.time(0),
                    "It goes dark this long after the last press, notification or published change. 0 is never.")
            .orElse(0);
    private static final ConfigKey<Phrase> WHEN =
            LIGHT.live("when", PhraseReader.CONDITION, "It is lit only while this is true.");
    private static final ConfigKey<Boolean> NOTIFICATIONS = LIGHT.live(
                    "notifications", Types.FLAG, "Whether a notification lights it regardless.")
            .orElse(true);
    private static final ConfigKey<Phrase> BRIGHTNESS = LIGHT.live(
            "brightness",
            templateOf(Command.SetBrightness::parse),
            "From 0 to 100. Without `pwm`, `led` or a module's light chip, 0 is off and the rest is on.");
    private static final ConfigKey<Phrase> COLOR = LIGHT.live(
            "color",
            templateOf(Rgb::parse),
            "The colour of the keypad plate or of an RGB module: [a name](mqtt.md#topics-in) such as `red`, or `\"#rrggbb\"`, or `r,g,b`.");

    public static final KeyTable KEYS = new KeyTable("Controls");
    static final ConfigKey<Section> BACKLIGHT = KEYS.live(
                    "backlight",
                    LIGHT.include(AccessoryReader.DIMMER)
                            .section(
                                    "this holds the backlight's rules, such as timeout: 60; its on/off pin goes under gpio"),
                    "When the [backlight](controls.md#turn-the-backlight-off-when-idle-or-at-night) is lit, and how brightly.")
            .orElse("{}");
    static final ConfigKey<Map<String, Section>> BUTTONS = KEYS.live(
                    "buttons",
                    ButtonReader.BUTTON.sectionOrJust(AccessoryReader.LINE).named(),
                    "Up to 32 [buttons](controls.md#turn-the-pages-with-buttons). A number alone is the button's `line`.")
            .orElse("{}");
    static final ConfigKey<Section> ENCODER =
            KEYS.restarts("encoder", ButtonReader.KNOB.section(), "A [knob](wiring.md#keys-and-a-knob).");
    private static final ConfigKey<List<MenuItem>> MENU =
            KEYS.live("menu", MenuReader.TYPE, "The [menu](controls.md#add-a-menu) that `select` opens.");
    private static final ConfigKey<Duration> MENU_TIMEOUT = KEYS.live(
                    "menu_timeout", Types.time(0), "An idle menu closes after this long. 0 is never.")
            .onlyWith(MENU)
            .orElse(30);
    private static final ConfigKey<Boolean> REMOTE_BUTTONS = KEYS.live(
                    "remote_buttons",
                    Types.FLAG,
                    "Whether a message may press the buttons, [with all that they can do](security.md#buttons-and-menus).")
            .orElse(false);

    private ControlsReader() {}

    public static ControlsSpec read(Section display) {
        Map<String, Button> buttons = buttons(display);
        Bindings wired = new Bindings(
                        buttons, display.find(ENCODER).map(ButtonReader::knob).orElse(null))
                .withDefaults(display.has(MENU));
        boolean remote = display.get(REMOTE_BUTTONS);
        // Buttons named next or previous that have other actions bound take over moving in the menu only if no other
        // control can do that.
        if (display.has(MENU) && !worksAMenu(remote ? wired.withEveryKey() : wired)) {
            wired = wired.withMenuKeys();
        }
        Bindings all = remote ? wired.withEveryKey() : wired;
        // The menu adapts to the display's physical controls. Remote button presses count only if the physical controls
        // cannot work the menu.
        Bindings menuKeys = worksAMenu(wired) ? wired : all;
        if (display.has(MENU) && !worksAMenu(menuKeys)) {
            throw display.place(MENU).error("no button can open it and move in it" + menuFix(buttons, wired));
        }
        List<MenuItem> menu = display.find(MENU).orElse(List.of());
        return new ControlsSpec(
                backlight(display),
                all,
                new MenuSpec(
                        menu.isEmpty() || menuKeys.reaches(BACK) ? menu : MenuReader.withBackRows(menu),
                        !menuKeys.reaches(PREVIOUS) || !menuKeys.reaches(NEXT),
                        unlessZero(display.get(MENU_TIMEOUT))),
                remote);
    }

    /**
     * Returns each button's configured actions by the button's name. Buttons on GPIO lines come first, and then the
     * keypad plate's keys.
     */
    private static Map<String, Button> buttons(Section display) {
        Map<String, Button> buttons = new LinkedHashMap<>();
        display.get(BUTTONS).forEach((name, button) -> {
            if (button.has(AccessoryReader.LINE)) {
                buttons.put(name, Button.UNBOUND);
            }
        });
        if (WiringReader.isPlate(display)) {
            AccessoryReader.plateNames(display).forEach(name -> buttons.put(name, Button.UNBOUND));
        }
        display.get(BUTTONS).forEach((name, button) -> buttons.put(name, ButtonReader.button(button)));
        return buttons;
    }

    private static boolean worksAMenu(Bindings bindings) {
        return bindings.reaches(SELECT) && (bindings.reaches(NEXT) || bindings.reaches(PREVIOUS));
    }

    private static String menuFix(Map<String, Button> buttons, Bindings wired) {
        String rebound = buttons.entrySet().stream()
                .filter(it -> it.getKey().matches("select|next|previous")
                        && !it.getValue().actions().isEmpty()
                        && wired.button(it.getKey()).menuKey() == null)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(" and "));
        return rebound.isEmpty()
                ? "; name them select, next, previous or back, as in buttons: {select: 26}"
                : ", since what is bound to " + rebound + " took the place of that role; move the binding to another"
                        + " gesture, or bind the role to one, as in hold: next or double: select";
    }

    private static BacklightRules backlight(Section display) {
        Section backlight = display.get(BACKLIGHT);
        if (backlight.has(BRIGHTNESS) && !AccessoryReader.dims(backlight) && !WiringReader.hasLightChip(display)) {
            backlight
                    .place(BRIGHTNESS)
                    .warn("this backlight is only on or off, and 0 is off; to dim it, add pwm or led");
        }
        if (backlight.has(COLOR) && !WiringReader.isPlate(display) && !WiringReader.hasLightChip(display)) {
            backlight
                    .place(COLOR)
                    .warn(
                            "only the boards adafruit-plate, grove, waveshare and dfrobot have colours; the display's own color says how the console draws it");
        }
        return new BacklightRules(
                unlessZero(backlight.get(TIMEOUT)),
                backlight.find(WHEN).orElse(null),
                backlight.get(NOTIFICATIONS),
                backlight.find(BRIGHTNESS).orElse(null),
                backlight.find(COLOR).orElse(null));
    }

    private static @Nullable Duration unlessZero(Duration timeout) {
        return timeout.isZero() ? null : timeout;
    }

    /**
     * Returns the type of a setting that may be a fixed value or a template. A fixed value is checked now; a template's
     * result is checked each time the template runs.
     */
    private static Type<Phrase> templateOf(Consumer<String> parser) {
        return PhraseReader.TEMPLATE.then((entry, phrase) -> {
            if (!entry.text().contains("{")) {
                parser.accept(entry.text());
            }
            return phrase;
        });
    }
}
