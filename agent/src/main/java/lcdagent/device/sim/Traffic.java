package lcdagent.device.sim;

import java.util.EnumMap;
import java.util.Map;

/** What a module has seen, as a logic analyser would count it. */
public final class Traffic {
    public final Map<Violation, Integer> violations = new EnumMap<>(Violation.class);
    public long cellWrites;
    public long glyphWrites;
    public long addressSets;
    public long instructions;
    public long clears;
    /** Instructions that changed what the glass shows other than by writing: off, shift, line mode or font. */
    public long modeChanges;

    public long readStrobes;
    public long transfers;
    /** In ns. */
    public long longestTransfer;
    /** The time that all I2C transfers took together. */
    public long wireNanos;
    /** The execution time of all that was written. */
    public long executionNanos;

    public long firstWrite = -1;
    public long lastWrite;
    public long lastChange;

    void require(boolean holds, Violation otherwise) {
        if (!holds) {
            violations.merge(otherwise, 1, Integer::sum);
        }
    }
}
