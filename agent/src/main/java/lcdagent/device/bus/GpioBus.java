package lcdagent.device.bus;

import static java.util.Objects.requireNonNull;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputConfigBuilder;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/** The bus on GPIO lines. Each time is taken after the call that moved the pin, so every wait errs on the long side. */
final class GpioBus implements Bus {
    // The strictest limits of the target modules, in ns.
    /** With the shortest pulse allowed, 500, this gives the datasheets' E cycle of 1200. */
    private static final long E_LOW = 700;

    private static final long ADDRESS_SETUP = 100;
    private static final long ADDRESS_HOLD = 20;
    /** Time for the call that raises E and the one that sets the data. */
    private static final long TWO_CALLS = 4000;

    private final Context context;
    private final Clock clock;
    private final Pins pins;
    private final long pulse;
    private final boolean readable;
    private final DigitalOutput[] enables;
    private final @Nullable DigitalOutput rw;
    private final DigitalOutput rs;
    private final ParallelPort data;
    private final @Nullable DigitalOutput backlight;
    private final long[] readyAt;
    private boolean rsHigh;
    private boolean reading;
    private long addressSet;
    private long eFell;

    GpioBus(Context context, String providerId, int chip, Wiring.Gpio wiring, boolean readable, Clock clock) {
        this.context = context;
        this.clock = clock;
        pins = wiring.pins();
        pulse = wiring.pulseNanos();
        this.readable = readable;
        DigitalOutputProvider provider = context.providers().digitalOutput().get(providerId);
        // E goes low first and R/W next, so that the module has let go of the data lines before they are driven.
        enables = pins.enables().stream()
                .map(line -> output(provider, chip, line, false))
                .toArray(DigitalOutput[]::new);
        clock.await(clock.now() + ADDRESS_HOLD);
        rw = pins.rw() == null ? null : output(provider, chip, pins.rw(), false);
        rs = output(provider, chip, pins.rs(), false);
        data = provider instanceof PortProvider ports
                ? ports.createPort(chip, pins.data(), 0)
                : new OutputsPort(pins.data().stream()
                        .map(line -> output(provider, chip, line, false))
                        .toList());
        try {
            backlight = pins.backlight() == null
                    ? null
                    : output(provider, chip, pins.backlight(), pins.backlightActiveLow());
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
        readyAt = new long[enables.length];
        addressSet = clock.now();
    }

    private static DigitalOutput output(DigitalOutputProvider provider, int chip, int line, boolean high) {
        DigitalOutputConfigBuilder builder = DigitalOutput.newConfigBuilder(provider.context());
        builder.bcm(line)
                .initial(DigitalState.getState(high))
                .provider(provider.id())
                .bus(chip);
        return provider.create(builder.build());
    }

    @Override
    public int width() {
        return pins.data().size();
    }

    @Override
    public boolean pollable() {
        return true;
    }

    @Override
    public void reset() {
        // The host's lines keep their state whatever happens to the module.
    }

    @Override
    public void strobe(int controller, boolean rs, int value) {
        // The controller latches on E's falling edge, so E rises and the data is set while it is still busy.
        address(rs, false);
        raise(controller, readyAt[controller] - pulse - TWO_CALLS);
        data.write(value >> (8 - width()));
        // The data lines rise as slowly as E does, so they get the whole pulse too.
        clock.await(Math.max(readyAt[controller], clock.now() + pulse));
        lower(controller);
    }

    @Override
    public int sample(int controller, boolean rs) {
        if (!readable) {
            throw new IllegalStateException("R/W may not go high without read_back");
        }
        address(rs, true);
        raise(controller, readyAt[controller]);
        clock.await(clock.now() + pulse);
        try {
            return data.read() << (8 - width());
        } finally {
            lower(controller);
        }
    }

    private void address(boolean high, boolean read) {
        clock.await(eFell + ADDRESS_HOLD);
        if (read != reading) {
            if (read) {
                data.release();
            }
            OutputsPort.set(requireNonNull(rw), read);
            reading = read;
            addressSet = clock.now();
        }
        if (high != rsHigh) {
            OutputsPort.set(rs, high);
            rsHigh = high;
            addressSet = clock.now();
        }
    }

    private void raise(int controller, long notBefore) {
        clock.await(Math.max(notBefore, Math.max(eFell + E_LOW, addressSet + ADDRESS_SETUP)));
        OutputsPort.set(enables[controller], true);
    }

    private void lower(int controller) {
        OutputsPort.set(enables[controller], false);
        eFell = clock.now();
    }

    @Override
    public void hold(int controller, long nanos) {
        readyAt[controller] = Math.max(readyAt[controller], clock.now() + nanos);
    }

    @Override
    public void backlight(boolean on, int rgb) {
        boolean high = on != pins.backlightActiveLow();
        if (backlight != null && backlight.isHigh() != high) {
            OutputsPort.set(backlight, high);
        }
    }

    @Override
    public void flush() {
        if (reading) {
            address(rsHigh, false);
            data.write(0);
        }
    }

    @Override
    public void close() {
        data.close();
        context.shutdown();
    }
}
