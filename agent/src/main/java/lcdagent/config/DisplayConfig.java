package lcdagent.config;

import java.time.Duration;
import java.util.List;
import lcdagent.config.parsing.Mistake;
import lcdagent.config.sections.Preset;
import lcdagent.device.Hardware;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.core.OnStop;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.picture.Color;
import org.jspecify.annotations.Nullable;

/**
 * The checked configuration of one display.
 *
 * @param offlineMarkAfter how long a connection may be down before the display shows its offline mark; zero means never
 * @param mistakes the mistakes in its pages' templates that {@link Config#loadTolerantly} let through
 */
public record DisplayConfig(
        String id,
        List<String> groups,
        @Nullable Preset module,
        Color color,
        Hardware hardware,
        ContentSpec content,
        ControlsSpec controls,
        Duration offlineMarkAfter,
        OnStop onStop,
        List<Mistake> mistakes,
        FixedSettings fixed) {
    public DisplaySpec spec() {
        return new DisplaySpec(id, content, controls, offlineMarkAfter, onStop);
    }

    public PanelSpec panel() {
        return hardware.panel();
    }

    public Wiring wiring() {
        return hardware.wiring();
    }

    public boolean simulated() {
        return hardware.simulated();
    }

    /** Returns a short name for how the display is connected, such as gpio4, gpio8-rw, pcf8574 or simulated. */
    public String bus() {
        return simulated()
                ? "simulated"
                : switch (wiring()) {
                    case Wiring.Gpio gpio -> "gpio" + gpio.pins().data().size() + (panel().readBack() ? "-rw" : "");
                    case Wiring.I2c i2c -> i2c.board().chipName();
                };
    }
}
