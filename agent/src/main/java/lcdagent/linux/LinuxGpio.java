package lcdagent.linux;

import java.util.List;
import lcdagent.bus.ParallelPort;
import lcdagent.bus.PortProvider;

/** The Pi4J provider for the kernel's GPIO character devices. */
public final class LinuxGpio extends PortProvider {
    public LinuxGpio() {
        super("linux");
    }

    @Override
    public ParallelPort createPort(int chip, List<Integer> lines, int initial) {
        return new GpioLines(chip, lines, initial);
    }
}
