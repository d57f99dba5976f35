package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.ParallelPort;

/** One line request of GPIO uAPI v2. The numbers are from linux/gpio.h, and the same on every architecture. */
final class GpioLines implements ParallelPort {
    private static final long GET_LINEINFO_IOCTL = 0xC100B405L;
    private static final long GET_LINE_IOCTL = 0xC250B407L;
    private static final long SET_CONFIG_IOCTL = 0xC110B40DL;
    private static final long GET_VALUES_IOCTL = 0xC010B40EL;
    private static final long SET_VALUES_IOCTL = 0xC010B40FL;

    private static final long FLAG_USED = 1;
    private static final long FLAG_INPUT = 1 << 2;
    private static final long FLAG_OUTPUT = 1 << 3;
    private static final long FLAG_BIAS_PULL_UP = 1 << 8;
    private static final int ATTR_ID_OUTPUT_VALUES = 2;

    // struct gpio_v2_line_request
    private static final int REQUEST_SIZE = 592;
    private static final int REQUEST_CONSUMER = 256;
    private static final int REQUEST_CONFIG = 288;
    private static final int REQUEST_NUM_LINES = 560;
    private static final int REQUEST_FD = 588;

    // struct gpio_v2_line_config, with its first attribute
    private static final int CONFIG_SIZE = 272;
    private static final int CONFIG_NUM_ATTRS = 8;
    private static final int CONFIG_ATTR_ID = 32;
    private static final int CONFIG_ATTR_VALUES = 40;
    private static final int CONFIG_ATTR_MASK = 48;

    // struct gpio_v2_line_info
    private static final int INFO_SIZE = 256;
    private static final int INFO_CONSUMER = 32;
    private static final int INFO_OFFSET = 64;
    private static final int INFO_FLAGS = 72;

    private final Libc libc = new Libc();
    private final MemorySegment request = Libc.allocate(REQUEST_SIZE);
    private final MemorySegment config = request.asSlice(REQUEST_CONFIG, CONFIG_SIZE);
    /** struct gpio_v2_line_values: bits, then mask. */
    private final MemorySegment values = Libc.allocate(2 * Long.BYTES);

    private final String name;
    private final long mask;
    private int fd;
    private boolean released;

    GpioLines(int chip, List<Integer> lines, int initial) {
        name = "/dev/gpiochip" + chip;
        mask = (1L << lines.size()) - 1;
        values.setAtIndex(JAVA_LONG, 1, mask);
        for (int i = 0; i < lines.size(); i++) {
            request.setAtIndex(JAVA_INT, i, lines.get(i));
        }
        request.setString(REQUEST_CONSUMER, "lcd-agent");
        request.set(JAVA_INT, REQUEST_NUM_LINES, lines.size());
        configureOutput(initial);
        int chipFd = GpioChips.open(libc, chip);
        try {
            int result = libc.ioctl(chipFd, GET_LINE_IOCTL, request.address());
            if (result < 0) {
                throw new BusException(whyRefused(chipFd, lines, -result));
            }
            fd = request.get(JAVA_INT, REQUEST_FD);
        } finally {
            libc.close(chipFd);
        }
    }

    private String whyRefused(int chipFd, List<Integer> lines, int errno) {
        for (int line : lines) {
            MemorySegment info = Libc.allocate(INFO_SIZE);
            info.set(JAVA_INT, INFO_OFFSET, line);
            if (libc.ioctl(chipFd, GET_LINEINFO_IOCTL, info.address()) < 0) {
                return name + " has no line " + line + "; give BCM numbers, and check gpio.chip.";
            }
            if ((info.get(JAVA_LONG, INFO_FLAGS) & FLAG_USED) != 0) {
                String user = info.getString(INFO_CONSUMER);
                return "GPIO " + line + " of " + name + " is in use by "
                        + (user.isEmpty() ? "another program or a driver" : user)
                        + "; stop that, or wire the display to another pin.";
            }
        }
        return "GPIO " + lines + " of " + name + " cannot be claimed (errno " + errno
                + "); check that no overlay uses them.";
    }

    private void configureOutput(int bits) {
        config.set(JAVA_LONG, 0, FLAG_OUTPUT);
        config.set(JAVA_INT, CONFIG_NUM_ATTRS, 1);
        config.set(JAVA_INT, CONFIG_ATTR_ID, ATTR_ID_OUTPUT_VALUES);
        config.set(JAVA_LONG, CONFIG_ATTR_VALUES, bits);
        config.set(JAVA_LONG, CONFIG_ATTR_MASK, mask);
    }

    @Override
    public void write(int bits) {
        if (released) {
            configureOutput(bits);
            control(SET_CONFIG_IOCTL, config);
            released = false;
        } else {
            values.set(JAVA_LONG, 0, bits);
            control(SET_VALUES_IOCTL, values);
        }
    }

    @Override
    public void release() {
        config.fill((byte) 0);
        config.set(JAVA_LONG, 0, FLAG_INPUT | FLAG_BIAS_PULL_UP);
        control(SET_CONFIG_IOCTL, config);
        released = true;
    }

    @Override
    public int read() {
        control(GET_VALUES_IOCTL, values);
        return (int) values.get(JAVA_LONG, 0);
    }

    private void control(long operation, MemorySegment argument) {
        int result = libc.ioctl(fd, operation, argument.address());
        if (result < 0) {
            throw new BusException(
                    name + " stopped working (errno " + -result + "); check the kernel log, then restart the agent.");
        }
    }

    @Override
    public void close() {
        if (fd >= 0) {
            libc.close(fd);
            fd = -1;
        }
    }
}
