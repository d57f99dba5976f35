package lcdagent.device.hd44780;

import java.util.Locale;

/** How the next write is paced. */
public enum Timing {
    /** By a deadline for the slowest oscillator allowed for. */
    FIXED,
    /** By polling the flag before every instruction. */
    BUSY_FLAG,
    /** By a deadline for this chip's own oscillator, which the flag has timed. */
    MEASURED;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
