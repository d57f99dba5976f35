package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.List;
import lcdagent.device.bus.BusException;
import lcdagent.platform.Libc;

/** One line request of GPIO uAPI v2. The numbers are from linux/gpio.h, and the same on every architecture. */
final class LineRequest {
    static final long FLAG_INPUT = 1 << 2;
    static final long FLAG_OUTPUT = 1 << 3;
    static final long FLAG_BOTH_EDGES = 1 << 4 | 1 << 5;
    static final long FLAG_BIAS_PULL_UP = 1 << 8;
    static final long FLAG_BIAS_PULL_DOWN = 1 << 9;
    static final int ATTR_ID_FLAGS = 1;
    static final int ATTR_ID_OUTPUT_VALUES = 2;
    static final int ATTR_ID_DEBOUNCE = 3;

    private static final String CONSUMER = "lcd-agent";
    private static final long FLAG_USED = 1;
    private static final long GET_LINEINFO_IOCTL = 0xC100B405L;
    private static final long GET_LINE_IOCTL = 0xC250B407L;
    private static final long SET_CONFIG_IOCTL = 0xC110B40DL;
    private static final long GET_VALUES_IOCTL = 0xC010B40EL;
    private static final long SET_VALUES_IOCTL = 0xC010B40FL;

    // struct gpio_v2_line_request
    private static final int REQUEST_SIZE = 592;
    private static final int REQUEST_CONSUMER = 256;
    private static final int REQUEST_CONFIG = 288;
    private static final int REQUEST_NUM_LINES = 560;
    private static final int REQUEST_EVENT_BUFFER_SIZE = 564;
    private static final int REQUEST_FD = 588;

    // struct gpio_v2_line_config, and each of its attributes
    private static final int CONFIG_SIZE = 272;
    private static final int CONFIG_NUM_ATTRS = 8;
    private static final int CONFIG_ATTRS = 32;
    private static final int ATTR_SIZE = 24;
    private static final int ATTR_VALUE = 8;
    private static final int ATTR_MASK = 16;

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

    private final int chip;
    private final List<Integer> lines;
    private final String name;
    private int fd = -1;

    LineRequest(int chip, List<Integer> lines) {
        this.chip = chip;
        this.lines = lines;
        name = "/dev/gpiochip" + chip;
        values.setAtIndex(JAVA_LONG, 1, allLines());
    }

    long allLines() {
        return -1L >>> (Long.SIZE - lines.size());
    }

    /** Starts a new configuration, for {@link #claim} or {@link #reconfigure}. */
    void flags(long flags) {
        config.fill((byte) 0);
        config.set(JAVA_LONG, 0, flags);
    }

    /** Adds an attribute for the lines in the mask. A configuration has room for ten. */
    void attribute(int id, long value, long mask) {
        int count = config.get(JAVA_INT, CONFIG_NUM_ATTRS);
        long at = CONFIG_ATTRS + (long) count * ATTR_SIZE;
        config.set(JAVA_INT, at, id);
        config.set(JAVA_LONG, at + ATTR_VALUE, value);
        config.set(JAVA_LONG, at + ATTR_MASK, mask);
        config.set(JAVA_INT, CONFIG_NUM_ATTRS, count + 1);
    }

    /** The kernel queues this many edge events. */
    void claim(int events) {
        for (int i = 0; i < lines.size(); i++) {
            request.setAtIndex(JAVA_INT, i, lines.get(i));
        }
        request.setString(REQUEST_CONSUMER, CONSUMER);
        request.set(JAVA_INT, REQUEST_NUM_LINES, lines.size());
        request.set(JAVA_INT, REQUEST_EVENT_BUFFER_SIZE, events);
        int chipFd = GpioChips.open(libc, chip);
        try {
            int result = libc.ioctl(chipFd, GET_LINE_IOCTL, request.address());
            if (result < 0) {
                throw new BusException(whyRefused(chipFd, -result));
            }
            fd = request.get(JAVA_INT, REQUEST_FD);
        } finally {
            libc.close(chipFd);
        }
    }

    private String whyRefused(int chipFd, int errno) {
        for (int line : lines) {
            MemorySegment info = Libc.allocate(INFO_SIZE);
            info.set(JAVA_INT, INFO_OFFSET, line);
            if (libc.ioctl(chipFd, GET_LINEINFO_IOCTL, info.address()) < 0) {
                return name + " has no line " + line
                        + (ThisBoard.isPi() ? "; give BCM numbers" : "; give the numbers that gpioinfo lists")
                        + ", and check " + GpioChips.KEYS + ".";
            }
            if ((info.get(JAVA_LONG, INFO_FLAGS) & FLAG_USED) != 0) {
                String user = info.getString(INFO_CONSUMER);
                return "GPIO " + line + " of " + name + " is in use by "
                        + (user.equals(CONSUMER)
                                ? DeviceNode.STOP_THE_SERVICE
                                : (user.isEmpty() ? "another program or a driver" : user)
                                        + "; stop that, or use another pin.");
            }
        }
        return "GPIO " + lines + " of " + name + " cannot be claimed (errno " + errno
                + "); check that no overlay uses them.";
    }

    int fd() {
        return fd;
    }

    void reconfigure() {
        check(libc.ioctl(fd, SET_CONFIG_IOCTL, config.address()));
    }

    void write(long bits) {
        values.set(JAVA_LONG, 0, bits);
        check(libc.ioctl(fd, SET_VALUES_IOCTL, values.address()));
    }

    long read() {
        check(libc.ioctl(fd, GET_VALUES_IOCTL, values.address()));
        return values.get(JAVA_LONG, 0);
    }

    /** Returns the result of a call on these lines, or throws if the call failed. */
    int check(int result) {
        if (result < 0) {
            throw new BusException.Removed(name + " stopped working (errno " + -result + "); check the kernel log.");
        }
        return result;
    }

    void close() {
        if (fd >= 0) {
            libc.close(fd);
            fd = -1;
        }
    }
}
