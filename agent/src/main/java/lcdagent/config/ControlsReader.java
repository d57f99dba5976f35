package lcdagent.config;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lcdagent.device.Hardware;
import lcdagent.protocol.Command;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Rgb;
import lcdagent.protocol.Text;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.controls.Action;
import lcdagent.screen.controls.Bindings;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.menu.Key;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Phrase;

/** Reads what a display's backlight and buttons do. {@link AccessoryReader} reads how they are wired. */
record ControlsReader(Section display, Hardware hardware, ContentSpec content, PhraseReader phrases) {
    ControlsSpec read() {
        Map<String, Map<Gesture, Action>> buttons = new LinkedHashMap<>();
        hardware.keyNames().forEach(name -> buttons.put(name, Map.of()));
        display.mapping("buttons").forEach((name, entry) -> buttons.put(name, actions(entry)));
        Bindings wired = new Bindings(buttons, hardware.hasKnob()).withDefaults(display.has("menu"));
        boolean remote = display.flag("remote_buttons");
        Bindings all = remote ? wired.withEveryKey() : wired;
        // The menu suits the keys that are at the display, if they can work it at all.
        Bindings usual = worksAMenu(wired) ? wired : all;
        if (display.has("menu") && !worksAMenu(usual)) {
            throw display.place("menu")
                    .error(
                            "no button can open it and move in it; name them select, next, previous or back, as in buttons: {select: 26}");
        }
        return new ControlsSpec(
                display.find("backlight")
                        .map(AccessoryReader::backlight)
                        .map(this::backlight)
                        .orElse(BacklightRules.NONE),
                all,
                display.find("menu")
                        .map(entry -> new MenuReader(phrases, !usual.reaches(Key.BACK)).read(entry, 1))
                        .orElse(List.of()),
                !usual.reaches(Key.PREVIOUS) || !usual.reaches(Key.NEXT),
                remote);
    }

    private static boolean worksAMenu(Bindings bindings) {
        return bindings.reaches(Key.SELECT) && (bindings.reaches(Key.NEXT) || bindings.reaches(Key.PREVIOUS));
    }

    private Map<Gesture, Action> actions(Entry entry) {
        Map<Gesture, Action> actions = new HashMap<>();
        if (entry.isMapping()) {
            Section button = AccessoryReader.button(entry);
            for (Gesture gesture : Gesture.values()) {
                button.find(gesture.toString()).ifPresent(it -> actions.put(gesture, action(it)));
            }
        }
        return actions;
    }

    private Action action(Entry entry) {
        if (!entry.isMapping()) {
            String word = entry.text().strip();
            if (word.equalsIgnoreCase("event")) {
                return new Action.Report();
            }
            return Arrays.stream(Key.values())
                    .filter(key -> key.toString().equalsIgnoreCase(word))
                    .map(Action.Navigate::new)
                    .findFirst()
                    .orElseThrow(() -> entry.wrong(
                            "next, previous, select, back, event, {page: NAME} or {publish: TOPIC, payload: TEXT}"));
        }
        if (!entry.mapping().containsKey("page")) {
            Section action = entry.section("publish", "payload", "retain", "page");
            return new Action.Publish(
                    MenuReader.target(action, "publish"), phrases.text(action.require("payload", "TOGGLE")));
        }
        Entry page = entry.section("page").require("page", "main");
        String name = page.checked(() -> new Command.DeletePage(page.text().strip()).name());
        if (!content.pages().containsKey(name) && !name.equals(Command.MAIN)) {
            page.warn("no configured page is called " + Text.quote(name)
                    + ", so this does nothing until one is published");
        }
        return new Action.ShowPage(name);
    }

    private BacklightRules backlight(Section backlight) {
        if (backlight.has("brightness") && !hardware.dims()) {
            backlight
                    .place("brightness")
                    .warn("this backlight is only on or off, and 0 is off; to dim it, add pwm or led");
        }
        if (backlight.has("color") && !hardware.hasColors()) {
            backlight
                    .place("color")
                    .warn(
                            "only the board adafruit-plate has colours; the display's own color says how the console draws it");
        }
        return new BacklightRules(
                backlight
                        .find("timeout")
                        .map(it -> it.seconds(0))
                        .filter(time -> !time.isZero())
                        .orElse(null),
                backlight.find("when").map(phrases::condition).orElse(null),
                backlight.find("notifications").map(Entry::flag).orElse(true),
                backlight
                        .find("brightness")
                        .map(it -> checked(it, Command.SetBrightness::parse))
                        .orElse(null),
                backlight.find("color").map(it -> checked(it, Rgb::parse)).orElse(null));
    }

    /** A fixed value is checked now, and what a template gives when it runs. */
    private Phrase checked(Entry entry, Function<String, Object> parser) {
        Phrase phrase = phrases.text(entry);
        if (!phrase.source().contains("{")) {
            entry.checked(() -> parser.apply(phrase.source()));
        }
        return phrase;
    }
}
