package lcdagent.device;

import java.util.List;
import java.util.stream.Stream;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.keys.KeyWiring;
import org.jspecify.annotations.Nullable;

/** A module, its keys and dimmer, and their wiring. With {@code simulated}, the wiring leads to a simulated module. */
public record Hardware(
        PanelSpec panel,
        Wiring wiring,
        KeyWiring keys,
        @Nullable DimmerWiring dimmer,
        boolean simulated) {
    /** Every name that a {@code KeyListener} may hear. */
    public List<String> keyNames() {
        return Stream.concat(
                        keys.keys().stream().map(KeyWiring.Key::name),
                        isPlate() ? keys.plateNames().stream() : Stream.empty())
                .distinct()
                .toList();
    }

    public boolean hasKnob() {
        return keys.knob() != null;
    }

    public boolean dims() {
        return dimmer != null || hasLightChip();
    }

    public boolean switchesLight() {
        return dims() || isPlate() || wiring.pins().backlight() != null;
    }

    public boolean hasColors() {
        return isPlate() || hasLightChip();
    }

    public boolean hasLightChip() {
        return wiring instanceof Wiring.I2c i2c && i2c.board().hasLightChip();
    }

    boolean isPlate() {
        return wiring instanceof Wiring.I2c i2c && i2c.board().isPlate();
    }

    /** Where the module is attached, for messages. */
    String place() {
        return wiring instanceof Wiring.I2c i2c
                ? i2c.place()
                : "GPIO (E on " + wiring.pins().enables().getFirst() + ")";
    }
}
