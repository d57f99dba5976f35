package lcdagent.device.bus;

import java.util.List;
import java.util.Map;

/** An I2C backpack: its expander, and the port bit of each signal. */
public record Board(Chip chip, Pins pins) {
    public enum Chip {
        PCF8574,
        MCP23008,
        /** As on Adafruit's plate, with keys and colours. The pins are bits of port B, and the backlight is blue. */
        MCP23017
    }

    private static final List<Integer> LOW = List.of(0, 1, 2, 3);
    private static final List<Integer> HIGH = List.of(4, 5, 6, 7);

    /** The bit numbers are those listed by duinoWitchery's hd44780 library. */
    public static final Map<String, Board> PRESETS = Map.of(
            "pcf8574", new Board(Chip.PCF8574, new Pins(0, 1, List.of(2), HIGH, 3, false)),
            "lcm1602", new Board(Chip.PCF8574, new Pins(0, 1, List.of(2), HIGH, 3, true)),
            "mjkdz", new Board(Chip.PCF8574, new Pins(6, 5, List.of(4), LOW, 7, true)),
            "lcdxio", new Board(Chip.PCF8574, new Pins(4, 5, List.of(6), LOW, 7, true)),
            "mcp23008", new Board(Chip.MCP23008, new Pins(1, null, List.of(2), List.of(3, 4, 5, 6), 7, false)),
            "adafruit-plate", new Board(Chip.MCP23017, new Pins(7, 6, List.of(5), List.of(4, 3, 2, 1), 0, true)),
            "wide-hk", new Board(Chip.MCP23008, new Pins(4, 5, List.of(7), LOW, 6, false)),
            "jeelabs", new Board(Chip.MCP23008, new Pins(4, null, List.of(6), LOW, 7, false)));

    public boolean isPlate() {
        return chip == Chip.MCP23017;
    }
}
