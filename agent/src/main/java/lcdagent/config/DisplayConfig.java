package lcdagent.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.picture.Color;
import org.jspecify.annotations.Nullable;

/**
 * One display.
 *
 * @param simulated whether the wiring leads to a simulated module
 * @param offlineMarkAfter zero never marks
 */
public record DisplayConfig(
        String id,
        List<String> groups,
        @Nullable Preset module,
        Color color,
        PanelSpec panel,
        Settings content,
        Wiring wiring,
        boolean simulated,
        Duration offlineMarkAfter) {
    /** Such as gpio4, gpio8-rw, pcf8574 or simulated. */
    public String bus() {
        return simulated
                ? "simulated"
                : switch (wiring) {
                    case Wiring.Gpio gpio -> "gpio" + gpio.pins().data().size() + (panel.readBack() ? "-rw" : "");
                    case Wiring.I2c i2c -> i2c.board().chip().name().toLowerCase(Locale.ROOT);
                };
    }

    /** Where the module is attached, for messages. */
    public String place() {
        return wiring instanceof Wiring.I2c i2c
                ? i2c.place()
                : "GPIO (E on " + wiring.pins().enables().getFirst() + ")";
    }
}
