package lcdagent.device.bus;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a module is attached. */
public sealed interface Wiring {
    Pins pins();

    /** Returns whether this is a module that speaks I2C itself, with no backpack. */
    default boolean speaksI2cItself() {
        return this instanceof I2c i2c && !i2c.board().isBackpack();
    }

    /**
     * Straight to GPIO lines.
     *
     * @param chip a label or number; null is the Raspberry Pi's header
     * @param provider the id of a Pi4J provider on the class path; null is the project's own
     * @param pulseNanos how long E stays high
     */
    record Gpio(Pins pins, @Nullable String chip, @Nullable String provider, long pulseNanos) implements Wiring {
        /** The datasheets ask for 450 ns, but a 3.3 V pin is slow to reach the threshold of 5 V logic. */
        public static final long USUAL_PULSE_NANOS = 2000;

        /** On a Raspberry Pi's header, with the defaults. */
        public Gpio(Pins pins) {
            this(pins, null, null, USUAL_PULSE_NANOS);
        }
    }

    /** Through a backpack, or to a module that speaks I2C itself. An {@code hz} of 0 is found by timing the bus. */
    record I2c(Board board, int bus, @Nullable String adapter, int address, int hz) implements Wiring {
        /** Where modules with no backpack are. A read there is reported to hang Grove's until its power is cycled. */
        public static final int MODULE_ADDRESS = 0x3E;

        public I2c(Board board, int bus, int address, int hz) {
            this(board, bus, null, address, hz);
        }

        /** A bus that is given by the name of its {@code adapter} has the number 0 until it is found. */
        public I2c onBus(int number) {
            return new I2c(board, number, address, hz);
        }

        @Override
        public Pins pins() {
            return board.pins();
        }

        /** Advice for a supposed backpack that shows nothing, if modules with no backpack use its address. */
        public Optional<String> doubt() {
            return board.isBackpack() && address == MODULE_ADDRESS
                    ? Optional.of("A module at 0x3e may have no backpack; if so, set i2c.board to grove, waveshare,"
                            + " dfrobot or aip31068.")
                    : Optional.empty();
        }

        public String place() {
            return adapter == null ? place(bus, address) : place(adapter, address);
        }

        public static String place(int bus, int address) {
            return place(Integer.toString(bus), address);
        }

        private static String place(String bus, int address) {
            return "I2C bus " + bus + ", address 0x" + Integer.toHexString(address);
        }
    }
}
