package lcdagent.config.sections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The Raspberry Pi's 40-pin header. */
public final class Header {
    /** The pin for each BCM number. */
    private static final List<Integer> PINS = List.of(
            27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13);

    private Header() {}

    public static boolean has(int line) {
        return line < PINS.size();
    }

    public static int pin(int line) {
        return PINS.get(line);
    }

    /** The BCM number on this pin; -1 if it is a supply, or not a pin. */
    static int line(int pin) {
        return PINS.indexOf(pin);
    }

    /** What else uses this line, when that is turned on. */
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

    /** A Compute Module brings out the lines above 27, which other Pis keep for their own parts. */
    static boolean isComputeModule(Path model) {
        try {
            return Files.readString(model).contains("Compute Module");
        } catch (IOException notAPi) {
            return false;
        }
    }
}
