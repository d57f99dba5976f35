package lcdagent.device.bus;

import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import java.util.List;
import java.util.Optional;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The bus of a module that speaks I2C itself: an AiP31068 or an RW1063. Each byte goes in a transfer of its own, since at
 * 400 kHz a stream would outrun the controller. Nothing is ever read, because a read is reported to hang Grove's module.
 */
final class ModuleBus implements Bus {
    // The control bytes that the makers' drivers send before an instruction and before data.
    private static final byte INSTRUCTION = (byte) 0x80;
    private static final byte DATA = 0x40;
    /** The address and two bytes take 27 clocks, here at a little over the modules' top speed of 400 kHz. */
    private static final long USUAL_LEAD = 27 * 1_000_000_000L / 420_000;

    private final Context context;
    private final Clock clock;
    private final I2C i2c;
    private final @Nullable ModuleLight light;

    /** The least time from starting a transfer until its byte reaches the controller. It counts towards each wait. */
    private long lead = USUAL_LEAD;

    private long readyAt;

    ModuleBus(Context context, DeviceProvider provider, Wiring.I2c wiring, Clock clock) {
        this.context = context;
        this.clock = clock;
        i2c = context.create(I2C.newConfigBuilder(context)
                .provider(provider.id())
                .bus(wiring.bus())
                .device(wiring.address())
                .build());
        List<LightChip> chips = wiring.board().lights();
        light = chips.isEmpty() ? null : new ModuleLight(provider, wiring.bus(), chips, clock);
    }

    @Override
    public int width() {
        return 8;
    }

    @Override
    public boolean pollable() {
        return false;
    }

    @Override
    public void reset() {}

    @Override
    public void strobe(int controller, boolean rs, int data) {
        clock.await(readyAt - lead);
        long start = clock.now();
        i2c.write(new byte[] {rs ? DATA : INSTRUCTION, (byte) data}, 0, 2);
        // A quicker transfer proves a quicker wire. A slow one proves nothing, since the time may be overhead.
        lead = Math.min(lead, (clock.now() - start) * 9 / 10);
    }

    @Override
    public int sample(int controller, boolean rs) {
        throw new IllegalStateException("A module that speaks I2C itself must not be read");
    }

    @Override
    public void hold(int controller, long nanos) {
        readyAt = Math.max(readyAt, clock.now() + nanos);
    }

    /** The controller has no part in the backlight; see {@link #light}. */
    @Override
    public void backlight(boolean on, int rgb) {}

    @Override
    public Optional<ModuleLight> light() {
        return Optional.ofNullable(light);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        light().ifPresent(ModuleLight::close);
        context.shutdown();
    }
}
