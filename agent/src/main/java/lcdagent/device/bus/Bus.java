package lcdagent.device.bus;

import java.util.Optional;

/**
 * The module's pins. A controller is 0, or 1 for the one on a second E line. Data is always D7 to D0; a 4-bit bus
 * carries only the upper half. Every method may throw {@link BusException}.
 */
public interface Bus extends AutoCloseable {
    /** 4 or 8. */
    int width();

    /** Whether reads are quick enough to time the busy flag. */
    boolean pollable();

    /** Sets the transport up, as needed at the start and after a possible loss of power. */
    void reset();

    /** One pulse of E with R/W low. The pulse may be queued until {@link #flush}. */
    void strobe(int controller, boolean rs, int data);

    /** One pulse of E with R/W high, which returns the data lines. The bus must have been opened for reading. */
    int sample(int controller, boolean rs);

    /** Delays the controller's next pulse until this long after the last one, sent or queued. */
    void hold(int controller, long nanos);

    /** The colour is 0xRRGGBB, and matters only to a plate. */
    void backlight(boolean on, int rgb);

    /** The keys that share this bus. */
    default Optional<Keypad> keypad() {
        return Optional.empty();
    }

    /** The backlight that has a chip of its own on this bus. */
    default Optional<ModuleLight> light() {
        return Optional.empty();
    }

    /** Sends what is queued, and leaves E and R/W low. */
    void flush();

    @Override
    void close();
}
