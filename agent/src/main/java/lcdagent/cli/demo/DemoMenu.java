package lcdagent.cli.demo;

import java.util.Set;

/** The demo's menu, which publishes to its own display so that each item is seen to work. */
public final class DemoMenu {
    /** The topics under {@code set/} to which the menu and its keys publish. */
    static final Set<String> TOPICS = Set.of("button", "backlight", "brightness", "notify");

    private DemoMenu() {}

    /** The menu's configuration keys together with the printer example's, indented as a display's. */
    public static String withPrinter() {
        String keys = """
                remote_buttons: true
                backlight: {led: demo}
                menu:
                  - {label: Brightness, number: lcd/demo/set/brightness, value: brightness, min: 20, max: 100, step: 20, unit: "%"}
                  - {label: Backlight, switch: lcd/demo/set/backlight, value: backlight}
                  - {label: Ring the bell, publish: lcd/demo/set/notify, payload: 🔔 Ding dong}
                  - {label: About, menu: ["Host {host}", "Time {time}"]}
                values:
                  brightness: {topic: lcd/demo/set/brightness, default: 100}
                  backlight: {topic: lcd/demo/set/backlight, default: "ON"}
                """;
        return PrinterExample.keys().replace("    values:\n", keys.indent(4));
    }
}
