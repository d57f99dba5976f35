package lcdagent.device;

import lcdagent.device.bus.Bus;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.platform.Clock;

/** Stands a simulated module, with its keys and dimmer, in for the hardware. */
public final class SimHardware {
    public static final int NOMINAL_KHZ = 270;

    private static final int USUAL_I2C_HZ = 100_000;

    private SimHardware() {}

    /** A simulated module that is wired as configured, and runs in real time. */
    public static SimModule module(Hardware hardware, double khz) {
        PanelSpec panel = hardware.panel();
        return new SimModule(
                panel.geometry().toString(),
                panel.model() instanceof Model.Ws0010,
                khz,
                hardware.wiring().pins(),
                Clock.system());
    }

    public static Opener opener(Hardware hardware, SimModule module) {
        return new Opener(
                () -> bus(hardware, module),
                module::inputs,
                () -> 0,
                hardware.dimmer() == null ? null : module.dimmer());
    }

    /** Presses the module's keys and turns its knob. */
    public static SimKeys hand(Hardware hardware, SimModule module) {
        return new SimKeys(module, hardware.keys(), hardware.isPlate());
    }

    private static Bus bus(Hardware hardware, SimModule module) {
        boolean reads = hardware.panel().readBack();
        return switch (hardware.wiring()) {
            case Wiring.I2c i2c ->
                Buses.i2c(module.i2c(i2c, i2c.hz() > 0 ? i2c.hz() : USUAL_I2C_HZ), i2c, reads, Clock.system());
            case Wiring.Gpio gpio -> Buses.gpio(module.gpio(), 0, gpio, reads, Clock.system());
        };
    }
}
