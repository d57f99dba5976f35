package lcdagent.device.hd44780;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import lcdagent.device.bus.Bus;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;

/** One controller on the bus. Sends each instruction once the chip is ready, and keeps the chip's shadow. */
final class Controller {
    /** The busy flag stayed up, which is also how a missing module reads. */
    static final class Timeout extends RuntimeException {}

    // Execution times in ns at 270 kHz, the longest in the target modules' datasheets.
    private static final double NOMINAL_KHZ = 270;
    private static final long INSTRUCTION = 39_000;
    private static final long DATA = 43_000;
    private static final long HOME = 1_530_000;
    private static final long HOME_UNMEASURED = 1_640_000;
    private static final long WS0010_CLEAR = 6_200_000;

    /** The ST7066U wants this long after an instruction before its flag is polled. */
    private static final long BEFORE_POLLING = 80_000;

    private final Bus bus;
    private final int index;
    private final PanelSpec spec;
    private final Clock clock;
    private final Counters counters;
    private final Shadow shadow;
    private final Pace pace;
    private double pacedKhz;
    private boolean polling;
    private long bytes;

    Controller(Bus bus, int index, PanelSpec spec, Clock clock, Counters counters) {
        this.bus = bus;
        this.index = index;
        this.spec = spec;
        this.clock = clock;
        this.counters = counters;
        shadow = new Shadow(spec.geometry());
        pace = new Pace(spec);
        pacedKhz = pace.cautiousKhz();
    }

    Shadow shadow() {
        return shadow;
    }

    /** Instructions and data so far, not counting status reads. */
    long bytes() {
        return bytes;
    }

    Pace pace() {
        return pace;
    }

    /** Stops polling and paces for the slowest possible chip, for when the chip's state is unknown. */
    void paceCautiously() {
        polling = false;
        pacedKhz = pace.cautiousKhz();
    }

    void paceForFrames(boolean reads) {
        polling = reads && pace.timing() == Timing.BUSY_FLAG;
        pacedKhz = pace.khz();
    }

    Planner.Plan plan(Image image) {
        return Planner.plan(spec.geometry(), spec.font(), index, shadow, image);
    }

    /** Returns false if {@code check} finds a wrong address counter. The check precedes setting the cursor's address. */
    boolean send(Planner.Plan plan, boolean check) {
        List<Instruction> all = plan.instructions();
        all.subList(0, plan.writes()).forEach(this::send);
        boolean inStep = !check || plan.writes() == 0 || inStep();
        all.subList(plan.writes(), all.size()).forEach(this::send);
        return inStep && (!check || plan.writes() == all.size() || inStep());
    }

    void send(Instruction instruction) {
        if (polling) {
            awaitReady();
        }
        long wait = polling ? BEFORE_POLLING : executionTime(instruction);
        write(instruction, wait);
        counters.longestWaitNanos = Math.max(counters.longestWaitNanos, wait);
    }

    private void write(Instruction instruction, long wait) {
        bus.strobe(index, instruction.rs(), instruction.bits());
        if (bus.width() == 4) {
            bus.strobe(index, instruction.rs(), instruction.bits() << 4 & 0xF0);
        }
        bus.hold(index, wait);
        shadow.apply(instruction);
        bytes++;
    }

    /** One strobe whose meaning depends on the chip's state. With {@code mayBeSlow}, the wait allows for a Return Home. */
    void strobe(int data, boolean mayBeSlow) {
        bus.strobe(index, false, data);
        bus.hold(index, executionTime(mayBeSlow ? Instruction.RETURN_HOME : Instruction.writeData(0)));
        bytes++;
    }

    void pause(long nanos) {
        bus.hold(index, nanos);
    }

    private long executionTime(Instruction instruction) {
        long nominal = instruction.rs() ? DATA : instruction.bits() > 3 ? INSTRUCTION : slowInstruction();
        return (long) Math.ceil(nominal * NOMINAL_KHZ / pacedKhz);
    }

    private long slowInstruction() {
        return spec.model() instanceof Model.Ws0010 ? WS0010_CLEAR : HOME_UNMEASURED;
    }

    private int read(Instruction instruction) {
        int high = bus.sample(index, instruction.rs());
        return bus.width() == 8 ? high : high | bus.sample(index, instruction.rs()) >> 4;
    }

    private int status() {
        counters.busyPolls++;
        return read(Instruction.READ_BUSY_FLAG_AND_ADDRESS);
    }

    private static boolean busy(int status) {
        return status >= 0x80;
    }

    /** Returns the address counter, which may lag the last write. */
    private int awaitReady() {
        long start = clock.now();
        long limit = start + timeout();
        while (true) {
            // The time is taken before the poll, so that a thread that was kept waiting does not blame the chip.
            boolean last = clock.now() > limit;
            int status = status();
            if (!busy(status) || last) {
                if (bus.pollable()) { // On I2C the time is the transfer's, with any frame that was queued.
                    counters.longestWaitNanos = Math.max(counters.longestWaitNanos, clock.now() - start);
                }
                if (busy(status)) {
                    throw timedOut();
                }
                bus.hold(index, clocks(0.5));
                return status;
            }
        }
    }

    private long timeout() {
        return (long) (2 * slowInstruction() * NOMINAL_KHZ / pace.cautiousKhz());
    }

    private Timeout timedOut() {
        counters.busyTimeouts++;
        return new Timeout();
    }

    private long clocks(double count) {
        return (long) (count * 1_000_000 / pace.cautiousKhz());
    }

    /** Whether the address counter is where the shadow has it: proof that no strobe was lost or added. */
    boolean inStep() {
        bus.hold(index, BEFORE_POLLING);
        if (awaitReady() == shadow.addressCounter()) {
            return true;
        }
        bus.hold(index, clocks(1.5)); // The counter moves this long after the flag drops.
        return awaitReady() == shadow.addressCounter();
    }

    /**
     * Like {@link #inStep}, for a controller that has been idle since the last check. A frame is checked before as well
     * as after, because its own addresses can hide the damage from a stray strobe.
     */
    boolean stillInStep() {
        boolean inStep = status() == shadow.addressCounter();
        bus.hold(index, clocks(0.5));
        return inStep;
    }

    /** Moves a hidden cursor off address 0, whose status reads the same whether or not the nibbles are in step. */
    void park() {
        if (shadow.addressCounter() == 0) {
            send(Instruction.setDdramAddress(1));
        }
    }

    /**
     * Whether status reads work. The flag is never polled: with R/W grounded, a read is really a write of FF, which
     * only sets an address.
     */
    boolean answers() {
        for (int address : new int[] {0x25, 0x4A}) {
            Instruction seek = Instruction.setDdramAddress(address);
            send(seek);
            bus.hold(index, Math.max(BEFORE_POLLING, executionTime(seek)) + clocks(1.5));
            int status = status();
            bus.hold(index, executionTime(Instruction.READ_DATA));
            if (status != address) {
                counters.busyTimeouts += busy(status) ? 1 : 0;
                shadow.forgetRegisters();
                return false;
            }
        }
        return true;
    }

    /** Times a Return Home, and repeats if the thread was preempted. The result errs on the slow side. */
    void measure() {
        long atLeast = 0;
        long atMost = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 20 && atMost - atLeast > atMost / 40; attempt++) {
            bus.hold(index, BEFORE_POLLING);
            awaitReady();
            long before = clock.now();
            write(Instruction.RETURN_HOME, BEFORE_POLLING);
            long after = clock.now();
            for (long asked = after; busy(status()); asked = clock.now()) {
                atLeast = Math.max(atLeast, asked - after);
                if (asked - after > timeout()) {
                    throw timedOut();
                }
            }
            atMost = Math.min(atMost, clock.now() - before);
            bus.hold(index, clocks(0.5));
        }
        pace.measured(NOMINAL_KHZ * HOME / atMost);
    }

    /** Reads the cells and glyph rows that the shadow knows, corrects the shadow, and returns how many were wrong. */
    int readBack() {
        int wrong = 0;
        int address = 0;
        // A read returns what an address set or the previous read fetched, so each run starts with an address.
        int next = Shadow.UNKNOWN;
        BitSet onGlass = new BitSet();
        IntStream.range(0, spec.geometry().cellsPerController())
                .map(spec.geometry()::address)
                .forEach(onGlass::set);
        for (int i = 0; i < Geometry.CAPACITY; i++, address = spec.geometry().after(address)) {
            if (onGlass.get(address)) {
                wrong += check(address == next ? null : Instruction.setDdramAddress(address));
                next = shadow.addressCounter();
            }
        }
        for (address = 0; address < Font.CGRAM_BYTES; address++) {
            if (shadow.cgram(address) != Shadow.UNKNOWN) {
                wrong += check(shadow.pointsAtCgram(address) ? null : Instruction.setCgramAddress(address));
            }
        }
        return wrong;
    }

    private int check(@Nullable Instruction seek) {
        if (seek != null) {
            send(seek);
        }
        int value = read(Instruction.READ_DATA);
        bus.hold(index, executionTime(Instruction.READ_DATA));
        bytes++;
        return shadow.observe(value) ? 0 : 1;
    }
}
