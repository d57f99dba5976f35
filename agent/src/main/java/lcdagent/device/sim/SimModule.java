package lcdagent.device.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.PortProvider;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.Dimmer;
import lcdagent.device.keys.InputProvider;
import lcdagent.platform.Clock;

/** A module and the wires to it: its controllers, its glass, and the levels that a host puts on its lines. */
public final class SimModule {
    final SimInputs lineContacts = new SimInputs();
    final SimInputs plateContacts = new SimInputs();
    volatile int color;
    volatile boolean plainLight;
    private volatile int brightness;

    private final int columns;
    private final int rows;
    private final boolean split;
    private final Pins pins;
    private final Clock clock;
    private final List<Chip> chips;
    private Traffic traffic = new Traffic();
    private Runnable probe = () -> {};
    private long levels;
    private long outputs;
    private boolean plugged = true;
    private int powerCycles;

    /**
     * Makes a module that has just been powered.
     *
     * @param size such as 20x4 or 16x1-split
     * @param pins how it is really wired; with no R/W, that pin is grounded
     */
    public SimModule(String size, boolean oled, double khz, Pins pins, Clock clock) {
        String[] parts = size.split("[x-]", -1);
        columns = Integer.parseInt(parts[0]);
        rows = Integer.parseInt(parts[1]);
        split = parts.length > 2;
        this.pins = pins;
        this.clock = clock;
        chips = pins.enables().stream().map(_ -> new Chip(oled, khz, traffic)).toList();
        powerOn();
    }

    /** The Pi4J provider for a module on GPIO lines. */
    public PortProvider gpio() {
        return new SimGpio(this, clock);
    }

    /** The Pi4J provider for a module on I2C, on a bus that really runs at this speed. */
    public DeviceProvider i2c(Wiring.I2c wiring, int hz) {
        return new SimI2c(this, wiring, hz, clock);
    }

    /** The Pi4J provider for the lines that {@link SimKeys} moves. */
    public InputProvider inputs() {
        return lineContacts.provider();
    }

    public Dimmer dimmer() {
        return percent -> brightness = percent;
    }

    /** What the dimmer was last set to. */
    public int brightness() {
        return brightness;
    }

    /** A plate's lit LEDs, or what a light chip gives, as 0xRRGGBB. */
    public int color() {
        return color;
    }

    /** Whether A5 is lit, which is the backlight on some copies of the plate. */
    public boolean plainLight() {
        return plainLight;
    }

    /** Sets the masked lines: each to its level, and as an output or not. */
    synchronized void drive(long mask, long newLevels, long newOutputs, long now) {
        levels = (levels & ~mask) | (newLevels & mask);
        outputs = (outputs & ~mask) | (newOutputs & mask);
        if (plugged) {
            settle(now);
        }
        probe.run();
    }

    private void settle(long now) {
        int data = 0;
        int driven = 0;
        for (int i = 0; i < pins.data().size(); i++) {
            int bit = 8 - pins.data().size() + i;
            data |= (int) (levels >> pins.data().get(i) & 1) << bit;
            driven |= (int) (outputs >> pins.data().get(i) & 1) << bit;
        }
        // R/W has a pull-up in the module: wired but not driven, it means "read".
        boolean rw = pins.rw() != null && ((levels | ~outputs) >> pins.rw() & 1) != 0;
        for (int i = 0; i < chips.size(); i++) {
            chips.get(i).apply(high(pins.rs()), rw, high(pins.enables().get(i)), data, driven, now);
        }
    }

    private boolean high(int line) {
        return ((levels & outputs) >> line & 1) != 0;
    }

    /** The level of every line. Those that nobody drives are pulled up. */
    synchronized long sense(long now) {
        long lines = levels | ~outputs;
        for (Chip chip : chips) {
            int low = plugged && chip.driving()
                    ? ~chip.sample(now) >> (8 - pins.data().size())
                    : 0;
            for (int i = 0; i < pins.data().size(); i++) {
                lines &= ~((long) (low >> i & 1) << pins.data().get(i));
            }
        }
        return lines;
    }

    /** Counts an I2C transfer, and tells whether the backpack is there to acknowledge it. */
    synchronized boolean addressed() {
        traffic.transfers++;
        return plugged;
    }

    synchronized void transferred(long nanos) {
        traffic.longestTransfer = Math.max(traffic.longestTransfer, nanos);
        traffic.wireNanos += nanos;
    }

    synchronized int powerCycles() {
        return powerCycles;
    }

    private void powerOn() {
        powerCycles++;
        color = 0;
        plainLight = false;
        chips.forEach(chip -> chip.powerOn(clock.now()));
        settle(clock.now());
    }

    public synchronized void inject(Fault fault) {
        switch (fault) {
            case Fault.Pulse(int chip, boolean rs, int data) -> chips.get(chip).strayPulse(rs, data, clock.now());
            case Fault.Ddram(int chip, int address) -> chips.get(chip).core.ddram[address] ^= 0x15;
            case Fault.Cgram(int chip, int address) -> chips.get(chip).core.cgram[address] ^= 0x15;
            case Fault.Shift(int chip, int cells) -> chips.get(chip).core.shift = cells;
            case Fault.Off(int chip) -> chips.get(chip).core.on = false;
            case Fault.Stuck(boolean busy) -> chips.forEach(chip -> chip.stuck = busy);
            case Fault.Oscillator(double khz) -> chips.forEach(chip -> chip.khz = khz);
            case Fault.HomeTime(long nanos) -> chips.forEach(chip -> chip.core.homeNanos = nanos);
            case Fault.ShortestPulse(long nanos) -> chips.forEach(chip -> chip.shortestPulse = nanos);
            case Fault.Power() -> powerOn();
            case Fault.Plugged(boolean in) -> {
                plugged = in;
                powerOn();
            }
        }
    }

    /** Runs this after every change of the lines. */
    public synchronized void probe(Runnable action) {
        probe = action;
    }

    /** Returns the traffic so far, and starts counting anew. */
    public synchronized Traffic takeTraffic() {
        Traffic taken = traffic;
        traffic = new Traffic();
        chips.forEach(chip -> chip.traffic = traffic);
        return taken;
    }

    private Core core(int row) {
        return chips.get(row * chips.size() / rows).core;
    }

    private int line(int row, int column) {
        return split ? column / 8 : row % 2;
    }

    private int offset(int row, int column) {
        return split ? column % 8 : column + (chips.size() == 1 ? row / 2 * columns : 0);
    }

    /** What a person sees, with each character code as the char of that number. */
    public synchronized List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            char[] codes = new char[columns];
            for (int column = 0; column < columns; column++) {
                codes[column] = (char) core(row).visible(line(row, column), offset(row, column));
            }
            lines.add(new String(codes));
        }
        return lines;
    }

    /** The dot rows that a code below 16 shows in a row of the glass. */
    public synchronized List<Integer> glyph(int row, int code) {
        Core core = core(row);
        boolean tall = core.tallFont && !core.twoLines;
        int start = (code & (tall ? 6 : 7)) * 8;
        return Arrays.stream(core.cgram, start, start + (tall ? 11 : 8))
                .map(dots -> dots & 31)
                .boxed()
                .toList();
    }

    /** The visible cursors, such as "blink at 1,3", counting from 1. */
    public synchronized List<String> cursors() {
        List<String> cursors = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            Core core = core(row);
            for (int column = 0; column < columns && (core.cursor || core.blink) && !core.inCgram; column++) {
                if (core.address == line(row, column) * 0x40 + offset(row, column)) {
                    cursors.add((core.blink ? "blink" : "underline") + " at " + (row + 1) + "," + (column + 1));
                }
            }
        }
        return cursors;
    }

    /** The ROM that a WS0010 has been told to use. */
    public synchronized int fontTable() {
        return core(0).fontTable;
    }

    public synchronized boolean backlight() {
        return pins.backlight() != null && high(pins.backlight()) != pins.backlightActiveLow();
    }
}
