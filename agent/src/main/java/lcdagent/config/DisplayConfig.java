package lcdagent.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import lcdagent.device.Hardware;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.keys.KeyWiring;
import lcdagent.screen.controls.ControlSettings;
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
        ControlSettings controls,
        Wiring wiring,
        KeyWiring keys,
        @Nullable DimmerWiring dimmer,
        boolean simulated,
        Duration offlineMarkAfter) {
    public Hardware hardware() {
        return new Hardware(panel, wiring, keys, dimmer, simulated);
    }

    /** Such as gpio4, gpio8-rw, pcf8574 or simulated. */
    public String bus() {
        return simulated
                ? "simulated"
                : switch (wiring) {
                    case Wiring.Gpio gpio -> "gpio" + gpio.pins().data().size() + (panel.readBack() ? "-rw" : "");
                    case Wiring.I2c i2c -> i2c.board().chip().name().toLowerCase(Locale.ROOT);
                };
    }
}
