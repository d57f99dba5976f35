package lcdagent.device;

import java.util.function.IntSupplier;
import java.util.function.Supplier;
import lcdagent.device.bus.Bus;
import lcdagent.device.dimming.Dimmer;
import lcdagent.device.keys.InputProvider;
import org.jspecify.annotations.Nullable;

/**
 * Opens each part of a display's hardware, real or simulated. Each call may throw a {@code BusException}.
 *
 * @param keyChip the GPIO chip of the keys' lines
 */
public record Opener(
        Supplier<Bus> bus,
        Supplier<InputProvider> inputs,
        IntSupplier keyChip,
        @Nullable Dimmer dimmer) {
    public static Opener of(Hardware hardware) {
        return hardware.simulated()
                ? SimHardware.opener(hardware, SimHardware.module(hardware, SimHardware.NOMINAL_KHZ))
                : LinuxHardware.opener(hardware);
    }
}
