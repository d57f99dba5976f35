package lcdagent.device.linux;

import static java.util.Objects.requireNonNullElse;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import lcdagent.device.bus.BusException;
import lcdagent.platform.Libc;

/** Opens a file under /dev, or says how to make that possible. */
public final class DeviceNode {
    static final String STOP_THE_SERVICE =
            "another lcd-agent; stop that first (for the service: sudo systemctl stop lcd-agent).";

    // struct flock64, from fcntl.h. 32-bit ARM lays it out as 64-bit systems do.
    private static final int F_OFD_SETLK = 37;
    private static final short F_WRLCK = 1;
    private static final int FLOCK_SIZE = 32;
    private static final int FLOCK_START = 8;
    private static final int FLOCK_LENGTH = 16;

    private DeviceNode() {}

    /** The numbers of the devices whose names start with the prefix, in order. */
    public static List<Integer> numbers(String prefix) {
        return numbers(Path.of("/dev"), prefix);
    }

    static List<Integer> numbers(Path folder, String prefix) {
        return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.matches(prefix + "[0-9]{1,4}"))
                .map(name -> Integer.valueOf(name.substring(prefix.length())))
                .sorted()
                .toList();
    }

    /** Takes an advisory lock on one byte until the file is closed. False only if someone else holds the lock. */
    static boolean lock(Libc libc, int fd, int position) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment lock = arena.allocate(FLOCK_SIZE, Long.BYTES);
            lock.set(ValueLayout.JAVA_SHORT, 0, F_WRLCK);
            lock.set(ValueLayout.JAVA_LONG, FLOCK_START, position);
            lock.set(ValueLayout.JAVA_LONG, FLOCK_LENGTH, 1);
            return libc.fcntl(fd, F_OFD_SETLK, lock.address()) != -Libc.EAGAIN;
        }
    }

    static int open(Libc libc, String path, String group, Supplier<String> whenMissing) {
        int fd = libc.open(path);
        if (fd >= 0) {
            return fd;
        }
        throw new BusException(
                switch (-fd) {
                    case Libc.ENOENT -> path + " does not exist; " + whenMissing.get() + ".";
                    case Libc.EACCES ->
                        "Permission to open " + path + " is denied; add the user " + System.getProperty("user.name")
                                + " to the group " + group + " (sudo usermod -aG " + group + " "
                                + System.getProperty("user.name") + ") and log in again."
                                + " In a container, give it that group with group_add.";
                    case Libc.EPERM ->
                        "Opening " + path
                                + " is not permitted; allow it with DeviceAllow= in the systemd unit, or pass it into the container.";
                    default -> path + " cannot be opened (errno " + -fd + "); check that its driver is loaded.";
                });
    }
}
