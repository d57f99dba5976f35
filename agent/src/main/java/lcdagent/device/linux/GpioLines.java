package lcdagent.device.linux;

import java.util.List;
import lcdagent.device.bus.ParallelPort;

/** Output lines of the kernel's, which can be turned around. */
final class GpioLines implements ParallelPort {
    private final LineRequest request;
    private boolean released;

    GpioLines(int chip, List<Integer> lines, int initial) {
        request = new LineRequest(chip, lines);
        configureOutput(initial);
        request.claim(0);
    }

    private void configureOutput(int bits) {
        request.flags(LineRequest.FLAG_OUTPUT);
        request.attribute(LineRequest.ATTR_ID_OUTPUT_VALUES, bits, request.allLines());
    }

    @Override
    public void write(int bits) {
        if (released) {
            configureOutput(bits);
            request.reconfigure();
            released = false;
        } else {
            request.write(bits);
        }
    }

    @Override
    public void release() {
        request.flags(LineRequest.FLAG_INPUT | LineRequest.FLAG_BIAS_PULL_UP);
        request.reconfigure();
        released = true;
    }

    @Override
    public int read() {
        return (int) request.read();
    }

    @Override
    public void close() {
        request.close();
    }
}
