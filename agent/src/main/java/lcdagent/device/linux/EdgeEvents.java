package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.LongSupplier;
import lcdagent.device.keys.InputProvider;

/** Reads the kernel's struct gpio_v2_line_event, and makes up for those that a full queue has dropped. */
final class EdgeEvents {
    static final int SIZE = 48;
    static final int ID = 8;
    static final int OFFSET = 12;
    static final int RISING_EDGE = 1;
    /** The most that the kernel will queue. */
    static final int QUEUE = 1024;

    private final List<Integer> lines;
    private final LongSupplier levels;
    private final InputProvider.Edges edges;

    EdgeEvents(List<Integer> lines, LongSupplier levels, InputProvider.Edges edges) {
        this.lines = lines;
        this.levels = levels;
        this.edges = edges;
    }

    /** {@code events} must hold the kernel's whole queue, so that a full queue can be recognised. */
    void accept(MemorySegment events) {
        for (long at = 0; at + SIZE <= events.byteSize(); at += SIZE) {
            edges.level(lines.indexOf(events.get(JAVA_INT, at + OFFSET)), events.get(JAVA_INT, at + ID) == RISING_EDGE);
        }
        // A gap in the sequence numbers is no sign of loss, since the kernel also leaves one when it merges a bounce.
        // Reading the present levels at each gap would run ahead of the queued events, and a knob would lose its place.
        if (events.byteSize() == QUEUE * SIZE) {
            long now = levels.getAsLong();
            for (int i = 0; i < lines.size(); i++) {
                edges.level(i, (now >> i & 1) != 0);
            }
        }
    }
}
