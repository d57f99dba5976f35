package lcdagent.device.bus;

import lcdagent.platform.Clock;
import lcdagent.platform.Interpreter;

/**
 * Writes a stream of port bytes in transfers short enough to share the wire with other devices. Each transfer is timed,
 * since a bus need not run at its configured speed, nor stay at one speed.
 */
final class ShortTransfers {
    /** Still under 25 ms if the bus drops to 40% of its speed, as a Pi 4's does when it goes idle. */
    private static final long TARGET = 9_500_000;
    /** An interpreter can take the whole target for one call, and would then send each byte by itself. */
    private static final int SHORTEST = Interpreter.IN_USE ? 64 : 1;

    private final Expander expander;
    private final Clock clock;
    private long longest = SHORTEST;

    ShortTransfers(Expander expander, Clock clock) {
        this.expander = expander;
        this.clock = clock;
    }

    /** How many bytes the next transfer may have. */
    long longest() {
        return longest;
    }

    void write(byte[] bytes, int count) {
        for (int offset = 0; offset < count; ) {
            int length = (int) Math.min(longest, count - offset);
            long start = clock.now();
            expander.write(bytes, offset, length);
            // The address is a byte too. Any other overhead only makes the next transfer shorter.
            longest = Math.max(SHORTEST, TARGET * (length + 1) / Math.max(1, clock.now() - start) - 1);
            offset += length;
        }
    }
}
