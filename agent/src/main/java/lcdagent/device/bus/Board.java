package lcdagent.device.bus;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What stands between the I2C bus and a controller: a backpack, or the interface of a module that speaks I2C itself.
 *
 * @param expander null for a module with no backpack
 * @param pins the expander's port bit for each signal
 * @param lights the backlight chips of which one may be fitted
 */
public record Board(@Nullable Chip expander, Pins pins, List<LightChip> lights) {
    public enum Chip {
        PCF8574,
        MCP23008,
        /** As on Adafruit's plate, with keys and colours. The pins are bits of port B, and the backlight is blue. */
        MCP23017
    }

    private static final List<Integer> LOW = List.of(0, 1, 2, 3);
    private static final List<Integer> HIGH = List.of(4, 5, 6, 7);
    /** A module with no backpack acts as an 8-bit bus with no R/W. Only the simulator uses these numbers. */
    private static final Pins INSIDE = new Pins(8, null, List.of(9), List.of(0, 1, 2, 3, 4, 5, 6, 7), null, false);

    /** The bit numbers are those listed by duinoWitchery's hd44780 library. */
    public static final Map<String, Board> PRESETS = Map.ofEntries(
            Map.entry("pcf8574", new Board(Chip.PCF8574, new Pins(0, 1, List.of(2), HIGH, 3, false))),
            Map.entry("lcm1602", new Board(Chip.PCF8574, new Pins(0, 1, List.of(2), HIGH, 3, true))),
            Map.entry("mjkdz", new Board(Chip.PCF8574, new Pins(6, 5, List.of(4), LOW, 7, true))),
            Map.entry("lcdxio", new Board(Chip.PCF8574, new Pins(4, 5, List.of(6), LOW, 7, true))),
            Map.entry(
                    "mcp23008", new Board(Chip.MCP23008, new Pins(1, null, List.of(2), List.of(3, 4, 5, 6), 7, false))),
            Map.entry(
                    "adafruit-plate",
                    new Board(Chip.MCP23017, new Pins(7, 6, List.of(5), List.of(4, 3, 2, 1), 0, true))),
            Map.entry("wide-hk", new Board(Chip.MCP23008, new Pins(4, 5, List.of(7), LOW, 6, false))),
            Map.entry("jeelabs", new Board(Chip.MCP23008, new Pins(4, null, List.of(6), LOW, 7, false))),
            Map.entry("aip31068", new Board(null, INSIDE, List.of())),
            Map.entry("grove", new Board(null, INSIDE, LightChip.GROVE)),
            Map.entry("waveshare", new Board(null, INSIDE, LightChip.WAVESHARE)),
            Map.entry("dfrobot", new Board(null, INSIDE, LightChip.DFROBOT)));

    public Board(Chip expander, Pins pins) {
        this(expander, pins, List.of());
    }

    public boolean isBackpack() {
        return expander != null;
    }

    /** The expander of a board that is known to be a backpack. */
    public Chip chip() {
        return requireNonNull(expander);
    }

    public boolean isPlate() {
        return expander == Chip.MCP23017;
    }

    public boolean hasLightChip() {
        return !lights.isEmpty();
    }

    public int usualAddress() {
        return !isBackpack() ? Wiring.I2c.MODULE_ADDRESS : isPlate() ? 0x20 : 0x27;
    }

    /** The name of the chip that the agent talks to, such as pcf8574. */
    public String chipName() {
        return expander == null ? "aip31068" : expander.name().toLowerCase(Locale.ROOT);
    }
}
