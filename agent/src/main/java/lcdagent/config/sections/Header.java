package lcdagent.config.sections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Describes the Raspberry Pi's 40-pin header: which GPIO line is on which pin, and what else may use the line. */
public final class Header {
    /** The header's physical pin number for each GPIO line, indexed by the line's BCM number. */
    private static final List<Integer> PINS = List.of(
            27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13);

    private Header() {}

    public static boolean has(int line) {
        return line < PINS.size();
    }

    public static int pin(int line) {
        return PINS.get(line);
    }

    /**
     * Returns the BCM number of the GPIO line on a physical header pin, or -1 if the pin is power or ground or does not
     * exist.
     */
    static int line(int pin) {
        return PINS.indexOf(pin);
    }

    /**
     * Returns the Pi's interface, such as SPI or the UART, that also uses a GPIO line when that interface is enabled.
     */
    public static Optional<String> otherUse(int line) {
        return Optional.ofNullable(
                switch (line) {
                    case 0, 1 -> "the I2C bus of a HAT's EEPROM";
                    case 2, 3 -> "I2C";
                    case 7, 8, 9, 10, 11 -> "SPI";
                    case 14, 15 -> "the UART (the serial console)";
                    case 18, 19, 20, 21 -> "I2S audio (a sound HAT)";
                    default -> null;
                });
    }

    /**
     * Returns whether the board is a Compute Module. Only those expose the GPIO lines above 27, which other Pis keep
     * for their own parts.
     */
    static boolean isComputeModule(Path model) {
        try {
            return Files.readString(model).contains("Compute Module");
        } catch (IOException notAPi) {
            return false;
        }
    }
}
