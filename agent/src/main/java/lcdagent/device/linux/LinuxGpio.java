package lcdagent.device.linux;

import java.util.List;
import lcdagent.device.bus.ParallelPort;
import lcdagent.device.bus.PortProvider;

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
