package lcdagent.device.hd44780;

/** A panel's running totals. Only the panel's thread touches them. */
public final class Counters {
    public long frames;
    public long cellsWritten;
    public long cellsSkipped;
    /** Instructions and data written for frames. */
    public long frameBytes;
    /** Everything written or read for start-up and repair. */
    public long repairBytes;

    public long busErrors;
    /** Time spent on the bus, transferring or waiting for the controller. */
    public long busyNanos;

    public long busyPolls;
    public long busyTimeouts;
    public long longestWaitNanos;
    public long repairs;
    public long corruptions;
    /** The slowest controller's; 0 if unmeasured. */
    public double oscillatorKhz;
}
