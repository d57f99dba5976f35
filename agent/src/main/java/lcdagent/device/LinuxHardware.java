package lcdagent.device;

import java.nio.file.Path;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.linux.GpioChips;
import lcdagent.device.linux.I2cAdapters;
import lcdagent.device.linux.LinuxGpio;
import lcdagent.device.linux.LinuxI2c;
import lcdagent.device.linux.LinuxInputs;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/** Reaches the hardware through the kernel's device nodes. */
final class LinuxHardware {
    private LinuxHardware() {}

    static Opener opener(Hardware hardware) {
        DimmerWiring dimmer = hardware.dimmer();
        return new Opener(
                () -> bus(hardware.wiring(), hardware.panel().readBack()),
                LinuxInputs::new,
                () -> keyChip(hardware.keys().chip()),
                dimmer == null ? null : dimmer.dimmer(Path.of("/sys/class")));
    }

    private static Bus bus(Wiring wiring, boolean reads) {
        requireLinux();
        Clock clock = Clock.system();
        return switch (wiring) {
            case Wiring.I2c i2c -> Buses.i2c(new LinuxI2c(), numbered(i2c), reads, clock);
            case Wiring.Gpio gpio ->
                gpio.provider() == null
                        ? Buses.gpio(new LinuxGpio(), GpioChips.find(gpio.chip()), gpio, reads, clock)
                        : Buses.gpio(gpio.provider(), chipForOthers(gpio.chip()), gpio, clock);
        };
    }

    /** The adapter is looked for at each opening, since replugging may change its number. */
    private static Wiring.I2c numbered(Wiring.I2c i2c) {
        return i2c.adapter() == null ? i2c : i2c.onBus(I2cAdapters.SYSTEM.find(i2c.adapter()));
    }

    private static int keyChip(@Nullable String chip) {
        requireLinux();
        return GpioChips.find(chip);
    }

    private static void requireLinux() {
        if (!System.getProperty("os.name").equals("Linux")
                || !System.getProperty("os.arch").matches(".*64.*|arm")) {
            throw new BusException(
                    "Driving a display needs 64-bit Linux, or Linux on 32-bit ARM; install that, or use simulated: true.");
        }
    }

    /** Another provider may not use the kernel's chips at all, as with a mock or a remote header. */
    private static int chipForOthers(@Nullable String chip) {
        try {
            return GpioChips.find(chip);
        } catch (BusException e) {
            if (chip != null) {
                throw e;
            }
            return 0;
        }
    }
}
