package lcdagent.platform;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The few libc calls needed, for 64-bit Linux and 32-bit ARM. Each returns its result, or minus errno. An instance belongs to one
 * thread at a time.
 */
public final class Libc {
    public static final int EPERM = 1;
    public static final int ENOENT = 2;
    public static final int EAGAIN = 11;
    public static final int EACCES = 13;
    public static final int EBUSY = 16;

    private static final int EINTR = 4;
    private static final int O_RDWR = 2;
    private static final int O_PATH = 0x200000;
    private static final int SHUT_RDWR = 2;
    static final int O_CLOEXEC = 0x80000;

    private static final boolean IS_64_BIT = ADDRESS.byteSize() == Long.BYTES;
    private static final MethodHandle CALL = link(IS_64_BIT ? JAVA_LONG : JAVA_INT);

    private static final long ERRNO =
            Linker.Option.captureStateLayout().byteOffset(MemoryLayout.PathElement.groupElement("errno"));
    private static final MemorySegment OPEN = function("open");
    private static final MemorySegment CLOSE = function("close");
    private static final MemorySegment IOCTL = function("ioctl");
    private static final MemorySegment READ = function("read");
    private static final MemorySegment WRITE = function("write");
    private static final MemorySegment POLL = function("poll");
    private static final MemorySegment SOCKET = function("socket");
    private static final MemorySegment SENDTO = function("sendto");
    private static final MemorySegment GETSID = function("getsid");

    private final MemorySegment state =
            allocate(Linker.Option.captureStateLayout().byteSize());

    /**
     * Linking a new signature is slow, so all calls share one: six arguments as wide as a pointer. A function ignores
     * those that it does not take. The arguments from the third on are declared variadic, as ioctl's and open's are.
     * The handle always takes longs, and on a 32-bit system passes their lower halves.
     */
    private static MethodHandle link(MemoryLayout word) {
        MethodHandle call = Linker.nativeLinker()
                .downcallHandle(
                        FunctionDescriptor.of(JAVA_INT, word, word, word, word, word, word),
                        Linker.Option.captureCallState("errno"),
                        Linker.Option.firstVariadicArg(2));
        Class<?> wide = long.class;
        return MethodHandles.explicitCastArguments(
                call, call.type().dropParameterTypes(2, 8).appendParameterTypes(wide, wide, wide, wide, wide, wide));
    }

    private static MemorySegment function(String name) {
        return Linker.nativeLinker().defaultLookup().findOrThrow(name);
    }

    /** Zeroed memory that lives as long as it is referenced. */
    public static MemorySegment allocate(long bytes) {
        return Arena.ofAuto().allocate(bytes, Long.BYTES);
    }

    public int open(String path) {
        try (Arena arena = Arena.ofConfined()) {
            return call(OPEN, arena.allocateFrom(path).address(), O_RDWR | O_CLOEXEC, 0, 0, 0, 0);
        }
    }

    /** Opens a file or a folder only to refer to it. */
    int openPath(String path) {
        try (Arena arena = Arena.ofConfined()) {
            return call(OPEN, arena.allocateFrom(path).address(), O_PATH | O_CLOEXEC, 0, 0, 0, 0);
        }
    }

    public void close(int fd) {
        invoke(CLOSE, fd, 0, 0, 0, 0, 0);
    }

    public int ioctl(int fd, long request, long argument) {
        return call(IOCTL, fd, request, argument, 0, 0, 0);
    }

    /** File offsets in the argument have 64 bits on every system. */
    public int fcntl(int fd, int command, long argument) {
        return call(function(IS_64_BIT ? "fcntl" : "fcntl64"), fd, command, argument, 0, 0, 0);
    }

    public int read(int fd, MemorySegment buffer, int count) {
        return call(READ, fd, buffer.address(), count, 0, 0, 0);
    }

    public int write(int fd, MemorySegment buffer, int count) {
        return invoke(WRITE, fd, buffer.address(), count, 0, 0, 0);
    }

    /** Waits for these struct pollfd, for ever if the time is negative. */
    public int poll(MemorySegment files, int count, int millis) {
        return call(POLL, files.address(), count, millis, 0, 0, 0);
    }

    public int eventfd() {
        return call(function("eventfd"), 0, O_CLOEXEC, 0, 0, 0, 0);
    }

    /** A negative id is a process group's. */
    public int kill(long pid, int signal) {
        return call(function("kill"), pid, signal, 0, 0, 0, 0);
    }

    public int getsid(long pid) {
        return call(GETSID, pid, 0, 0, 0, 0, 0);
    }

    public int getpgid(long pid) {
        return call(function("getpgid"), pid, 0, 0, 0, 0, 0);
    }

    int prctl(int option, long first, long second) {
        return call(function("prctl"), option, first, second, 0, 0, 0);
    }

    int socket(int domain, int type) {
        return call(SOCKET, domain, type, 0, 0, 0, 0);
    }

    int bind(int fd, MemorySegment address) {
        return call(function("bind"), fd, address.address(), address.byteSize(), 0, 0, 0);
    }

    int listen(int fd, int backlog) {
        return call(function("listen"), fd, backlog, 0, 0, 0, 0);
    }

    int accept(int fd) {
        return call(function("accept4"), fd, 0, 0, O_CLOEXEC, 0, 0);
    }

    int connect(int fd, MemorySegment address) {
        return call(function("connect"), fd, address.address(), address.byteSize(), 0, 0, 0);
    }

    void shutdown(int fd) {
        invoke(function("shutdown"), fd, SHUT_RDWR, 0, 0, 0, 0);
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
}
