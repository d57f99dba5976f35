package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import lcdagent.device.bus.BusException;

/**
 * The few libc calls needed, for 64-bit Linux. Each returns its result, or minus errno. An instance belongs to one
 * thread at a time.
 */
final class Libc {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EACCES = 13;
    static final int EBUSY = 16;

    private static final int EINTR = 4;
    private static final int O_RDWR = 2;
    static final int O_CLOEXEC = 0x80000;

    /**
     * Linking a new signature is slow, so all calls share one. Both supported ABIs pass up to six integers and
     * pointers in registers, where a function ignores those that it does not take. The arguments from the third on are
     * declared variadic, as ioctl's and open's are.
     */
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG),
                    Linker.Option.captureCallState("errno"),
                    Linker.Option.firstVariadicArg(2));

    private static final long ERRNO =
            Linker.Option.captureStateLayout().byteOffset(MemoryLayout.PathElement.groupElement("errno"));
    private static final MemorySegment OPEN = function("open");
    private static final MemorySegment CLOSE = function("close");
    private static final MemorySegment IOCTL = function("ioctl");
    private static final MemorySegment READ = function("read");
    private static final MemorySegment WRITE = function("write");
    private static final MemorySegment SOCKET = function("socket");
    private static final MemorySegment SENDTO = function("sendto");

    private final MemorySegment state =
            allocate(Linker.Option.captureStateLayout().byteSize());

    private static MemorySegment function(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }

    /** Zeroed memory that lives as long as it is referenced. */
    static MemorySegment allocate(long bytes) {
        return Arena.ofAuto().allocate(bytes, Long.BYTES);
    }

    int open(String path) {
        try (Arena arena = Arena.ofConfined()) {
            return call(OPEN, arena.allocateFrom(path).address(), O_RDWR | O_CLOEXEC, 0, 0, 0, 0);
        }
    }

    void close(int fd) {
        invoke(CLOSE, fd, 0, 0, 0, 0, 0);
    }

    int ioctl(int fd, long request, long argument) {
        return call(IOCTL, fd, request, argument, 0, 0, 0);
    }

    int read(int fd, MemorySegment buffer, int count) {
        return call(READ, fd, buffer.address(), count, 0, 0, 0);
    }

    int write(int fd, MemorySegment buffer, int count) {
        return invoke(WRITE, fd, buffer.address(), count, 0, 0, 0);
    }

    int prctl(int option, long first, long second) {
        return call(function("prctl"), option, first, second, 0, 0, 0);
    }

    int socket(int domain, int type) {
        return call(SOCKET, domain, type, 0, 0, 0, 0);
    }

    int sendto(int fd, MemorySegment message, int flags, MemorySegment address) {
        return call(SENDTO, fd, message.address(), message.byteSize(), flags, address.address(), address.byteSize());
    }

    /** For calls that are safe to repeat after a signal. */
    private int call(MemorySegment function, long a, long b, long c, long d, long e, long f) {
        int result;
        do {
            result = invoke(function, a, b, c, d, e, f);
        } while (result == -EINTR);
        return result;
    }

    private int invoke(MemorySegment function, long a, long b, long c, long d, long e, long f) {
        try {
            int result = (int) CALL.invokeExact(function, state, a, b, c, d, e, f);
            return result < 0 ? -state.get(JAVA_INT, ERRNO) : result;
        } catch (RuntimeException | Error thrown) {
            throw thrown;
        } catch (Throwable impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** Opens a device node, or says what to do about it. */
    int openDevice(String path, String group, String whenMissing) {
        int fd = open(path);
        if (fd >= 0) {
            return fd;
        }
        throw new BusException(
                switch (-fd) {
                    case ENOENT -> path + " does not exist; " + whenMissing + ".";
                    case EACCES ->
                        "Permission to open " + path + " is denied; add the user " + System.getProperty("user.name")
                                + " to the group " + group + " (sudo usermod -aG " + group + " "
                                + System.getProperty("user.name") + ") and log in again.";
                    case EPERM ->
                        "Opening " + path
                                + " is not permitted; allow it with DeviceAllow= in the systemd unit, or pass it into the container.";
                    default -> path + " cannot be opened (errno " + -fd + "); check that its driver is loaded.";
                });
    }
}
