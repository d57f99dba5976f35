package lcdagent.device.sim;

import java.util.Arrays;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Clock;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;

/** The Pi4J provider for a simulated PCF8574 or MCP23008 backpack. Each byte takes its time on the wire. */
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
        return switch (wiring.board().chip()) {
            case PCF8574 -> new Pcf8574();
            case MCP23008 -> new Mcp23008();
        };
    }

    private abstract class Backpack implements Device {
        private int powerCycles;

        abstract void powerOn(long time);

        abstract void receive(int value, boolean first, long time);

        abstract int transmit(long time);

        /** Sends the start condition and the address, and returns the time after them. */
        private long address() {
            long time = clock.now() + 10 * bitNanos;
            if (!module.addressed()) {
                clock.await(time);
                throw new BusException("Nothing answers on " + wiring.place() + "; plug the simulated backpack in.");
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
            clock.await(time + bitNanos);
        }

        @Override
        public int read() {
            long time = address();
            int value = transmit(time) & 0xFF;
            clock.await(time + 10 * bitNanos);
            return value;
        }

        @Override
        public void close() {}
    }

    private final class Pcf8574 extends Backpack {
        @Override
        void powerOn(long time) {
            // It comes up all high, and E with it. That is no pulse to a controller which is still in reset.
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

    private final class Mcp23008 extends Backpack {
        private static final int IODIR = 0;
        private static final int IPOL = 1;
        private static final int IOCON = 5;
        private static final int GPIO = 9;
        private static final int OLAT = 10;
        private static final int SEQOP = 0x20;

        private final int[] registers = new int[11];
        private int pointer;

        @Override
        void powerOn(long time) {
            Arrays.fill(registers, 0);
            registers[IODIR] = 0xFF;
            module.drive(0xFF, 0, 0, time);
        }

        @Override
        void receive(int value, boolean first, long time) {
            if (first) {
                pointer = value % registers.length;
                return;
            }
            registers[pointer == GPIO ? OLAT : pointer] = value;
            module.drive(0xFF, registers[OLAT], ~registers[IODIR], time);
            if ((registers[IOCON] & SEQOP) == 0) {
                pointer = (pointer + 1) % registers.length;
            }
        }

        @Override
        int transmit(long time) {
            return pointer == GPIO
                    ? (int) module.sense(time) ^ (registers[IPOL] & registers[IODIR])
                    : registers[pointer];
        }
    }
}
