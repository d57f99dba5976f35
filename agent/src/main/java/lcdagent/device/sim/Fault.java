package lcdagent.device.sim;

/** Something that happens to a module. Those that name a controller's state act on one controller. */
public sealed interface Fault {
    /** One stray strobe, as from a relay. */
    record Pulse(int controller, boolean rs, int data) implements Fault {}

    record Ddram(int controller, int address) implements Fault {}

    record Cgram(int controller, int address) implements Fault {}

    record Shift(int controller, int cells) implements Fault {}

    record Off(int controller) implements Fault {}

    record Stuck(boolean busy) implements Fault {}

    record Oscillator(double khz) implements Fault {}

    /** Return Home takes this long at 270 kHz. The datasheets give only its maximum. */
    record HomeTime(long nanos) implements Fault {}

    /** A shorter pulse of E is a violation, as when 3.3 V drives 5 V logic. */
    record ShortestPulse(long nanos) implements Fault {}

    /** The supply fails and returns. */
    record Power() implements Fault {}

    record Plugged(boolean in) implements Fault {}
}
