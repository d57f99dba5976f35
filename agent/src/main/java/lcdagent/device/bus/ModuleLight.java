package lcdagent.device.bus;

import java.util.List;
import lcdagent.glass.Light;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The backlight of a module that speaks I2C itself. The first of the maker's chips that accepts a write is taken to be
 * the fitted one. No other address is tried after that, since another device may have it.
 */
public final class ModuleLight {
    private static final long RESET_NANOS = 200_000;

    private record Fitted(LightChip chip, DeviceProvider.Device device) {}

    private final DeviceProvider provider;
    private final int bus;
    private final List<LightChip> candidates;
    private final Clock clock;
    private @Nullable Fitted fitted;

    ModuleLight(DeviceProvider provider, int bus, List<LightChip> candidates, Clock clock) {
        this.provider = provider;
        this.bus = bus;
        this.candidates = candidates;
        this.clock = clock;
    }

    /** Sets the chip up each time, since it may have lost power. Throws a {@link BusException} that says what to do. */
    public void set(Light light) {
        if (fitted == null) {
            fitted = find(light);
        } else if (!accepts(fitted, light)) {
            throw new BusException("The backlight's chip on "
                    + Wiring.I2c.place(bus, fitted.chip().address())
                    + " has stopped answering; check the module's power and wires.");
        }
    }

    private Fitted find(Light light) {
        StringBuilder obstacles = new StringBuilder();
        for (LightChip chip : candidates) {
            try {
                Fitted tried = new Fitted(chip, provider.open(bus, chip.address()));
                // A chip may reset before it acknowledges the write, so a failure here proves nothing.
                send(tried, chip.reset());
                clock.await(clock.now() + RESET_NANOS);
                if (accepts(tried, light)) {
                    return tried;
                }
                tried.device().close();
            } catch (BusException inUse) {
                obstacles.append(' ').append(inUse.getMessage());
            }
        }
        throw new BusException("No backlight chip answers on I2C bus " + bus + " at " + LightChip.addresses(candidates)
                + "; set i2c.board to the module's maker, or to aip31068 if its light is fixed." + obstacles);
    }

    private static boolean accepts(Fitted target, Light light) {
        LightChip chip = target.chip();
        return send(target, chip.setUp()) && send(target, chip.levels(light)) && send(target, chip.latch());
    }

    /** Returns whether every write was acknowledged. */
    private static boolean send(Fitted target, List<Integer> writes) {
        try {
            for (int write : writes) {
                target.device().write(new byte[] {(byte) (write >> 8), (byte) write}, 0, 2);
            }
            return true;
        } catch (BusException silence) {
            return false;
        }
    }

    void close() {
        if (fitted != null) {
            fitted.device().close();
        }
    }
}
