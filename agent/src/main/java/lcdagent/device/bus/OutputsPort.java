package lcdagent.device.bus;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import java.util.List;

/** A write-only port made of any provider's plain outputs. */
record OutputsPort(List<DigitalOutput> outputs) implements ParallelPort {
    @Override
    public void write(int bits) {
        for (int i = 0; i < outputs.size(); i++) {
            set(outputs.get(i), (bits >> i & 1) != 0);
        }
    }

    /** Sets any provider's output. */
    static void set(DigitalOutput output, boolean high) {
        try {
            output.state(DigitalState.getState(high));
        } catch (Pi4JException e) {
            throw new BusException(
                    "Pi4J could not set " + output.id() + " (" + e.getMessage() + "); check its provider.", e);
        }
    }

    @Override
    public void release() {
        throw writeOnly();
    }

    @Override
    public int read() {
        throw writeOnly();
    }

    private static BusException writeOnly() {
        return new BusException("This Pi4J provider cannot read the bus; set read_back to false.");
    }

    @Override
    public void close() {
        // The Pi4J context closes its outputs.
    }
}
