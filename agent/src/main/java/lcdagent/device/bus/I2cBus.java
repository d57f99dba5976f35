package lcdagent.device.bus;

import com.pi4j.context.Context;
import com.pi4j.io.i2c.I2C;
import java.util.Arrays;
import java.util.Optional;
import lcdagent.platform.Clock;

/**
 * The bus behind an I2C expander. A frame goes out as one stream. The time that bytes take on the wire serves as the
 * wait for the controller, and idle bytes are added where the wait must be longer.
 */
final class I2cBus implements Bus {
    private static final int CLOCKS_PER_BYTE = 9;
    /** Longer waits end the transfer and sleep, which leaves the wire to other devices. */
    private static final long LONGEST_PADDING = 500_000;

    private static final int TIMING_BYTES = 64;
    private static final int TIMINGS = 7;
    /** The bytes in the smallest packet that USB has. */
    private static final int SMALLEST_PACKET = 8;

    private static final long FASTEST_HZ = 1_050_000;

    private final Context context;
    private final Clock clock;
    private final Expander expander;
    private final ShortTransfers transfers;
    private final Pins pins;
    private final boolean readable;
    private final int configuredHz;
    private final int dataBits;
    private final int rwBit;
    private final byte[] queue = new byte[2048];
    /** The nanoseconds that each controller will still need once the whole queue is sent. */
    private final long[] owed;

    private int queued;
    private long idleSince;
    private long byteNanos;
    private int port;
    private int backlightBit;

    I2cBus(Context context, String providerId, Wiring.I2c wiring, boolean readable, Clock clock) {
        this.context = context;
        this.clock = clock;
        this.readable = readable;
        I2C i2c = context.create(I2C.newConfigBuilder(context)
                .provider(providerId)
                .bus(wiring.bus())
                .device(wiring.address())
                .build());
        expander = switch (wiring.board().chip()) {
            case PCF8574 -> new Expander.Pcf8574(i2c);
            case MCP23008 -> new Expander.Mcp23008(i2c);
            case MCP23017 -> new PlateExpander(i2c, wiring.place());
        };
        transfers = new ShortTransfers(expander, clock);
        pins = wiring.pins();
        configuredHz = wiring.hz();
        dataBits = spread(0xF0);
        rwBit = pins.rw() == null ? 0 : 1 << pins.rw();
        owed = new long[pins.enables().size()];
        backlightBit = backlightBit(false);
    }

    @Override
    public int width() {
        return 4;
    }

    @Override
    public boolean pollable() {
        return false;
    }

    @Override
    public void reset() {
        send();
        port = backlightBit;
        expander.reset(port);
        if (byteNanos == 0) {
            byteNanos = CLOCKS_PER_BYTE * 1_000_000_000L / (configuredHz > 0 ? configuredHz : findHz());
        }
        idleSince = clock.now();
    }

    /**
     * The highest speed that the wire may have. Overhead makes a transfer look slower than the wire is, and too low a
     * figure garbles the text, while too high a one only adds idle bytes.
     */
    private long findHz() {
        Arrays.fill(queue, 0, TIMING_BYTES, (byte) port);
        long oneByte = Long.MAX_VALUE;
        for (int i = 0; i < TIMINGS; i++) {
            oneByte = Math.min(oneByte, time(1));
        }
        long hz = 0;
        for (int i = 0; i < TIMINGS; i++) {
            int count = (int) Math.min(TIMING_BYTES, transfers.longest());
            long nanos = time(count);
            // A Pi's bus speeds up with its processor, so the speed that is seen is rounded up to a usual one.
            long seen = hz(clocks(count), nanos);
            hz = Math.max(hz, seen <= 105_000 ? 105_000 : seen <= 420_000 ? 420_000 : FASTEST_HZ);
            // A bridge may send the bytes in packets, each with as much overhead as a whole transfer of one byte has.
            int packets = Math.ceilDiv(count, SMALLEST_PACKET);
            hz = Math.max(hz, hz(clocks(count) - packets * clocks(1), nanos - packets * oneByte));
        }
        return hz;
    }

    private long time(int count) {
        long start = clock.now();
        transfers.write(queue, count);
        return clock.now() - start;
    }

    /** A transfer also has an address byte, a start and a stop. */
    private static long clocks(int count) {
        return (count + 1L) * CLOCKS_PER_BYTE + 2;
    }

    /** A measurement that tells nothing gives the fastest speed. */
    private static long hz(long clocks, long nanos) {
        return clocks <= 0 || nanos <= 0 ? FASTEST_HZ : Math.min(FASTEST_HZ, clocks * 1_000_000_000L / nanos);
    }

    @Override
    public void strobe(int controller, boolean rs, int data) {
        raise(controller, rs, spread(data));
        lower(controller);
    }

    @Override
    public int sample(int controller, boolean rs) {
        if (!readable) {
            throw new IllegalStateException("R/W may not go high without read_back");
        }
        raise(controller, rs, rwBit | dataBits);
        send();
        int seen = expander.read();
        lower(controller);
        int data = 0;
        for (int i = 0; i < 4; i++) {
            data |= (seen >> pins.data().get(i) & 1) << (4 + i);
        }
        return data;
    }

    private void raise(int controller, boolean rs, int lines) {
        int rsBit = 1 << pins.rs();
        int next = lines | (rs ? rsBit : 0) | backlightBit;
        boolean turning = ((next ^ port) & rwBit) != 0;
        if (turning || owed[controller] > LONGEST_PADDING) {
            send();
        }
        if (turning) {
            expander.inputs((next & rwBit) == 0 ? 0 : dataBits);
        }
        countIdleTime();
        if (owed[controller] > LONGEST_PADDING) {
            clock.await(clock.now() + owed[controller]);
            countIdleTime();
        }
        // RS and R/W must settle before E rises. A new transfer assumes nothing of a port that may have lost power.
        if (queued == 0 || ((next ^ port) & (rsBit | rwBit)) != 0) {
            queue(next);
        }
        while (owed[controller] > byteNanos) {
            queue(next);
        }
        queue(next | 1 << pins.enables().get(controller));
    }

    private void lower(int controller) {
        queue(port & ~(1 << pins.enables().get(controller)));
    }

    private int spread(int data) {
        int bits = 0;
        for (int i = 0; i < 4; i++) {
            bits |= (data >> (4 + i) & 1) << pins.data().get(i);
        }
        return bits;
    }

    private void queue(int value) {
        if (queued == queue.length) {
            send();
        }
        queue[queued++] = (byte) value;
        port = value;
        elapse(byteNanos);
    }

    private void countIdleTime() {
        if (queued == 0) {
            long now = clock.now();
            elapse(now - idleSince);
            idleSince = now;
        }
    }

    private void elapse(long nanos) {
        for (int i = 0; i < owed.length; i++) {
            owed[i] = Math.max(0, owed[i] - nanos);
        }
    }

    private void send() {
        if (queued > 0) {
            int count = queued;
            queued = 0;
            transfers.write(queue, count);
            idleSince = clock.now();
        }
    }

    @Override
    public void hold(int controller, long nanos) {
        countIdleTime();
        owed[controller] = Math.max(owed[controller], nanos);
    }

    @Override
    public void backlight(boolean on, int rgb) {
        if (expander instanceof PlateExpander plate) {
            plate.light(on, on && has(rgb, 16), on && has(rgb, 8));
            switchBacklight(on && has(rgb, 0));
        } else {
            switchBacklight(on);
        }
    }

    /** An LED that cannot dim is lit if its channel is more than half as strong as the colour's strongest. */
    private static boolean has(int rgb, int shift) {
        return 2 * (rgb >> shift & 0xFF) > Math.max(rgb >> 16 & 0xFF, Math.max(rgb >> 8 & 0xFF, rgb & 0xFF));
    }

    @Override
    public Optional<Keypad> keypad() {
        return expander instanceof Keypad keypad ? Optional.of(keypad) : Optional.empty();
    }

    private void switchBacklight(boolean on) {
        int change = backlightBit ^ backlightBit(on);
        if (change != 0) {
            backlightBit ^= change;
            queue(port ^ change);
        }
    }

    private int backlightBit(boolean on) {
        return pins.backlight() != null && on != pins.backlightActiveLow() ? 1 << pins.backlight() : 0;
    }

    @Override
    public void flush() {
        if ((port & rwBit) != 0) {
            queue(port & ~rwBit);
            send();
            expander.inputs(0);
        }
        send();
    }

    @Override
    public void close() {
        if (expander instanceof PlateExpander plate) {
            plate.restoreBank();
        }
        context.shutdown();
    }
}
