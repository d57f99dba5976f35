package lcdagent.device.sim;

import java.util.stream.IntStream;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.platform.Clock;

/** The Pi4J provider for a simulated backpack, plate or module that speaks I2C. Each byte takes its time on the wire. */
final class SimI2c extends DeviceProvider {
    private final SimModule module;
    private final Wiring.I2c wiring;
    private final long bitNanos;
    private final Clock clock;

    SimI2c(SimModule module, Wiring.I2c wiring, int hz, Clock clock) {
        super("sim");
        this.module = module;
        this.wiring = wiring;
        this.clock = clock;
        bitNanos = 1_000_000_000 / hz;
    }

    @Override
    protected Device open(int bus, int address) {
        if (!wiring.board().isBackpack()) {
            return address == wiring.address() ? new Aip31068() : new Backlight(address);
        }
        return switch (wiring.board().chip()) {
            case PCF8574 -> new Pcf8574();
            case MCP23008 -> new Mcp(false);
            case MCP23017 -> new Mcp(true);
        };
    }

    private abstract class Target implements Device {
        private int powerCycles;

        boolean fitted() {
            return true;
        }

        abstract void powerOn(long time);

        abstract void receive(int value, boolean first, long time);

        abstract int transmit(long time);

        /** Sends the start condition and the address, and returns the time after them. */
        private long address() {
            long time = clock.now() + 10 * bitNanos;
            if (!module.addressed() || !fitted()) {
                clock.await(time);
                throw new BusException("Nothing answers on " + wiring.place() + "; plug the simulated module in.");
            }
            if (powerCycles != module.powerCycles()) {
                powerCycles = module.powerCycles();
                powerOn(clock.now());
            }
            return time;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            long time = address();
            for (int i = 0; i < length; i++) {
                time += 9 * bitNanos;
                receive(bytes[offset + i] & 0xFF, i == 0, time);
            }
            module.transferred((11 + 9L * length) * bitNanos);
            clock.await(time + bitNanos);
        }

        @Override
        public int read() {
            long time = address();
            int value = transmit(time) & 0xFF;
            module.transferred(20 * bitNanos);
            clock.await(time + 10 * bitNanos);
            return value;
        }

        @Override
        public void close() {}
    }

    private abstract class WriteOnly extends Target {
        @Override
        int transmit(long time) {
            throw new IllegalStateException("A read would hang this module");
        }
    }

    /** A control byte has RS in bit 6. With bit 7 set, one byte and another control byte follow; otherwise a stream does. */
    private final class Aip31068 extends WriteOnly {
        private static final int AWAITED = -1;
        private static final long PULSE = 500;

        private int control = AWAITED;

        @Override
        void powerOn(long time) {}

        @Override
        void receive(int value, boolean first, long time) {
            if (first || control == AWAITED) {
                control = value;
                return;
            }
            Pins pins = wiring.pins();
            long lines = value | (control >> 6 & 1L) << pins.rs();
            module.drive(-1, lines, -1, time - 2 * PULSE);
            module.drive(-1, lines | 1L << pins.enables().getFirst(), -1, time - PULSE);
            module.drive(-1, lines, -1, time);
            control = control >= 0x80 ? AWAITED : control;
        }
    }

    /** Any other address of a module. Each maker's simulated module has a PCA9633, which Grove puts at 0x62. */
    private final class Backlight extends WriteOnly {
        private final int address;
        private Pca9633 chip = new Pca9633();
        private int register;

        Backlight(int address) {
            this.address = address;
        }

        @Override
        boolean fitted() {
            return (address == 0x60 || address == 0x62)
                    && wiring.board().lights().stream().anyMatch(light -> light.address() == address);
        }

        @Override
        void powerOn(long time) {
            chip = new Pca9633();
        }

        @Override
        void receive(int value, boolean first, long time) {
            if (first) {
                register = value;
            } else {
                chip.write(register, value);
                module.color = chip.color();
            }
        }
    }

    private final class Pcf8574 extends Target {
        @Override
        void powerOn(long time) {
            // The port comes up all high, E included. The controller is still in reset, so it sees no pulse.
        }

        @Override
        void receive(int value, boolean first, long time) {
            // A high bit is only a weak pull-up, which the module overrides when it is read.
            Pins pins = wiring.pins();
            long yielding = 0;
            if (pins.rw() != null && (value >> pins.rw() & 1) != 0) {
                yielding =
                        value & pins.data().stream().mapToInt(bit -> 1 << bit).sum();
            }
            module.drive(0xFF, value, ~yielding, time);
        }

        @Override
        int transmit(long time) {
            return (int) module.sense(time);
        }
    }

    /** An MCP23008 with the module on its port, or the plate's MCP23017 with the module on port B. */
    private final class Mcp extends Target {
        private final boolean plate;
        private Mcp230xx chip;

        Mcp(boolean plate) {
            this.plate = plate;
            chip = new Mcp230xx(plate);
        }

        @Override
        void powerOn(long time) {
            chip = new Mcp230xx(plate);
            follow(time);
        }

        @Override
        void receive(int value, boolean first, long time) {
            if (first) {
                chip.select(value);
            } else {
                chip.write(value);
                follow(time);
            }
        }

        private void follow(long time) {
            int shift = plate ? 8 : 0;
            if (plate) {
                // Red is A6, green A7 and blue B0, each lit by a low.
                int low = ~chip.levels() & chip.outputs();
                module.color = (low >> 6 & 1) * 0xFF0000 | (low >> 7 & 1) * 0xFF00 | (low >> 8 & 1) * 0xFF;
                module.plainLight = (low >> 5 & 1) != 0;
            }
            module.drive(0xFF, chip.levels() >> shift, chip.outputs() >> shift, time);
        }

        @Override
        int transmit(long time) {
            return chip.read(() -> plate ? (int) module.sense(time) << 8 | keys() : (int) module.sense(time));
        }

        /** A pin without its pull-up reads low, as a pressed key does. */
        private int keys() {
            int pressed = IntStream.range(0, 5)
                    .filter(module.plateContacts::isClosed)
                    .map(bit -> 1 << bit)
                    .sum();
            return chip.pullUps() & ~pressed & 0xFF;
        }
    }
}
