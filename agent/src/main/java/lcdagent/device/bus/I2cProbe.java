package lcdagent.device.bus;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks at an I2C address by reading alone, since a write could switch whatever else is there. */
public record I2cProbe(DeviceProvider provider) {
    /** The number of an MCP23008's registers. An MCP23017 has twice as many. */
    private static final int REGISTERS = 11;

    /** Throws {@link BusException} if the bus cannot be opened, or the address is in use. */
    public boolean answers(int bus, int address) {
        return read(bus, address, 1).isPresent();
    }

    /**
     * After power-on, an MCP230xx moves to its next register with each read, and a PCF8574 always returns its port. The
     * result is a guess, since an MCP230xx that has been set up since power-on reads like a PCF8574.
     */
    public Board.Chip guessChip(int bus, int address) {
        List<Integer> bytes = read(bus, address, 2 * REGISTERS).orElse(List.of());
        if (bytes.stream().distinct().count() <= 1) {
            return Board.Chip.PCF8574;
        }
        return bytes.subList(0, REGISTERS).equals(bytes.subList(REGISTERS, bytes.size()))
                ? Board.Chip.MCP23008
                : Board.Chip.MCP23017;
    }

    private Optional<List<Integer>> read(int bus, int address, int count) {
        DeviceProvider.Device device = provider.open(bus, address);
        try {
            return Optional.of(
                    IntStream.range(0, count).mapToObj(_ -> device.read()).toList());
        } catch (BusException silence) {
            return Optional.empty();
        } finally {
            device.close();
        }
    }
}
