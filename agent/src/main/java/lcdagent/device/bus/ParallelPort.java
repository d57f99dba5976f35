package lcdagent.device.bus;

/** A group of lines that are set or read at once. Bit 0 is the first line. The lines start as outputs. */
public interface ParallelPort extends AutoCloseable {
    /** Drives the lines, turning them around first if they were released. */
    void write(int bits);

    /** Stops driving the lines, and pulls them up so that a missing module reads as busy. */
    void release();

    int read();

    @Override
    void close();
}
