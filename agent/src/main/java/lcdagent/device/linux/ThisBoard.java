package lcdagent.device.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a Raspberry Pi from other computers, so that advice fits the one that this runs on. */
public final class ThisBoard {
    private ThisBoard() {}

    /** A container hides the model's name, so there the header's GPIO chip tells. */
    public static boolean isPi() {
        try {
            return Files.readString(Path.of("/proc/device-tree/model")).contains("Raspberry Pi");
        } catch (IOException hidden) {
            return GpioChips.header().isPresent();
        }
    }

    static String howToGetI2c() {
        return howToGetI2c(isPi());
    }

    public static String howToGetI2c(boolean isPi) {
        return isPi
                ? "turn I2C on (sudo raspi-config nonint do_i2c 0)"
                : "turn I2C on or plug the USB adapter in (and run sudo modprobe i2c-dev)";
    }
}
