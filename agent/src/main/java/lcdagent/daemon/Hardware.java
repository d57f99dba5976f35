package lcdagent.daemon;

import java.util.function.Supplier;
import lcdagent.config.DisplayConfig;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Clock;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Model;
import lcdagent.device.linux.GpioChips;
import lcdagent.device.linux.LinuxGpio;
import lcdagent.device.linux.LinuxI2c;
import lcdagent.device.sim.SimModule;
import org.jspecify.annotations.Nullable;

/** Opens the bus that a display's configuration describes. */
public final class Hardware {
    private static final int NOMINAL_KHZ = 270;
    private static final int USUAL_I2C_HZ = 100_000;

    private Hardware() {}

    /** Each call of the result may throw {@link BusException}. */
    public static Supplier<Bus> of(DisplayConfig config) {
        Clock clock = Clock.system();
        boolean reads = config.panel().readBack();
        if (config.simulated()) {
            return simulated(config, module(config, NOMINAL_KHZ));
        }
        return () -> {
            if (!System.getProperty("os.name").equals("Linux")
                    || !System.getProperty("os.arch").contains("64")) {
                throw new BusException(
                        "Driving a display needs 64-bit Linux; install a 64-bit OS, or use simulated: true.");
            }
            return switch (config.wiring()) {
                case Wiring.I2c i2c -> Buses.i2c(new LinuxI2c(), i2c, reads, clock);
                case Wiring.Gpio(Pins pins, String chip, String provider) ->
                    provider == null
                            ? Buses.gpio(new LinuxGpio(), GpioChips.find(chip), pins, reads, clock)
                            : Buses.gpio(provider, chipForOthers(chip), pins, clock);
            };
        };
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

    /** A simulated module that is wired as configured, and runs in real time. */
    public static SimModule module(DisplayConfig config, double khz) {
        return new SimModule(
                config.panel().geometry().toString(),
                config.panel().model() instanceof Model.Ws0010,
                khz,
                config.wiring().pins(),
                Clock.system());
    }

    public static Supplier<Bus> simulated(DisplayConfig config, SimModule module) {
        boolean reads = config.panel().readBack();
        return () -> switch (config.wiring()) {
            case Wiring.I2c i2c ->
                Buses.i2c(module.i2c(i2c, i2c.hz() > 0 ? i2c.hz() : USUAL_I2C_HZ), i2c, reads, Clock.system());
            case Wiring.Gpio gpio -> Buses.gpio(module.gpio(), 0, gpio.pins(), reads, Clock.system());
        };
    }
}
