package lcdagent.device;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Keypad;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.keys.KeyWiring;
import lcdagent.device.linux.GpioChips;
import lcdagent.device.linux.LinuxGpio;
import lcdagent.device.linux.LinuxI2c;
import lcdagent.device.linux.LinuxInputs;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/** A module, what comes with it, and how they are attached. If it is simulated, the wiring leads to a simulated module. */
public record Hardware(
        PanelSpec panel,
        Wiring wiring,
        KeyWiring keys,
        @Nullable DimmerWiring dimmer,
        boolean simulated) {
    private static final int NOMINAL_KHZ = 270;
    private static final int USUAL_I2C_HZ = 100_000;

    /** Every name that a {@code KeyListener} may hear. */
    public List<String> keyNames() {
        return Stream.concat(
                        keys.keys().stream().map(KeyWiring.Key::name),
                        isPlate() ? Keypad.NAMES.stream() : Stream.empty())
                .distinct()
                .toList();
    }

    public boolean hasKnob() {
        return keys.knob() != null;
    }

    public boolean dims() {
        return dimmer != null;
    }

    public boolean hasColors() {
        return isPlate();
    }

    private boolean isPlate() {
        return wiring instanceof Wiring.I2c i2c && i2c.board().isPlate();
    }

    /** Where the module is attached, for messages. */
    String place() {
        return wiring instanceof Wiring.I2c i2c
                ? i2c.place()
                : "GPIO (E on " + wiring.pins().enables().getFirst() + ")";
    }

    public Opener opener() {
        if (simulated) {
            return opener(module(NOMINAL_KHZ));
        }
        return new Opener(
                this::linuxBus,
                LinuxInputs::new,
                this::keyChip,
                dimmer == null ? null : dimmer.dimmer(Path.of("/sys/class")));
    }

    private Bus linuxBus() {
        requireLinux();
        Clock clock = Clock.system();
        return switch (wiring) {
            case Wiring.I2c i2c -> Buses.i2c(new LinuxI2c(), i2c, panel.readBack(), clock);
            case Wiring.Gpio gpio ->
                gpio.provider() == null
                        ? Buses.gpio(new LinuxGpio(), GpioChips.find(gpio.chip()), gpio, panel.readBack(), clock)
                        : Buses.gpio(gpio.provider(), chipForOthers(gpio.chip()), gpio, clock);
        };
    }

    /** Keys are on the display's chip; beside an I2C display, on the header. */
    private int keyChip() {
        requireLinux();
        return GpioChips.find(wiring instanceof Wiring.Gpio gpio ? gpio.chip() : null);
    }

    private static void requireLinux() {
        if (!System.getProperty("os.name").equals("Linux")
                || !System.getProperty("os.arch").contains("64")) {
            throw new BusException(
                    "Driving a display needs 64-bit Linux; install a 64-bit OS, or use simulated: true.");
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

    /** A simulated module that is wired as configured, and runs in real time. */
    public SimModule module(double khz) {
        return new SimModule(
                panel.geometry().toString(), panel.model() instanceof Model.Ws0010, khz, wiring.pins(), Clock.system());
    }

    public Opener opener(SimModule module) {
        return new Opener(() -> simulatedBus(module), module::inputs, () -> 0, dims() ? module.dimmer() : null);
    }

    private Bus simulatedBus(SimModule module) {
        boolean reads = panel.readBack();
        return switch (wiring) {
            case Wiring.I2c i2c ->
                Buses.i2c(module.i2c(i2c, i2c.hz() > 0 ? i2c.hz() : USUAL_I2C_HZ), i2c, reads, Clock.system());
            case Wiring.Gpio gpio -> Buses.gpio(module.gpio(), 0, gpio, reads, Clock.system());
        };
    }

    /** A hand on that module's keys and knob. */
    public SimKeys hand(SimModule module) {
        return new SimKeys(module, keys, isPlate());
    }
}
