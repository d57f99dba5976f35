package lcdagent.platform;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.ConnectException;
import java.nio.file.Path;

/**
 * A Unix stream socket. It goes through libc, since the JDK's own classes load the security providers and so cost the
 * daemon a megabyte.
 */
public final class UnixSocket implements AutoCloseable {
    static final short AF_UNIX = 1;
    static final int MSG_NOSIGNAL = 0x4000;

    private static final int SOCK_STREAM = 1;
    private static final int EADDRINUSE = 98;
    private static final int ECONNREFUSED = 111;
    private static final int LONGEST_ADDRESS = 107;
    private static final int WAITING_CLIENTS = 16;
    private static final int BUFFER_BYTES = 8192;

    private final int fd;

    private UnixSocket(int fd) {
        this.fd = fd;
    }

    /** Makes the file, which must not exist yet, and listens there. */
    public static UnixSocket listen(Path file) throws IOException {
        return open(file, true);
    }

    /** Throws a {@link ConnectException} if nobody listens at the file. */
    public static UnixSocket connect(Path file) throws IOException {
        return open(file, false);
    }

    private static UnixSocket open(Path file, boolean listens) throws IOException {
        Libc libc = new Libc();
        int fd = checked(libc.socket(AF_UNIX, SOCK_STREAM | Libc.O_CLOEXEC));
        int folder = -1;
        try (Arena arena = Arena.ofConfined()) {
            String name = file.toString();
            if (name.getBytes(UTF_8).length > LONGEST_ADDRESS) {
                // A path that is too long for an address is reached through a descriptor of its folder.
                folder = checked(libc.openPath(
                        requireNonNull(file.toAbsolutePath().getParent()).toString()));
                name = "/proc/self/fd/" + folder + "/" + file.getFileName();
            }
            if (listens) {
                checked(libc.bind(fd, address(arena, name)));
                checked(libc.listen(fd, WAITING_CLIENTS));
            } else {
                checked(libc.connect(fd, address(arena, name)));
            }
            return new UnixSocket(fd);
        } catch (IOException e) {
            libc.close(fd);
            throw e;
        } finally {
            if (folder >= 0) {
                libc.close(folder);
            }
        }
    }

    /** Returns a struct sockaddr_un with no padding after the name. */
    static MemorySegment address(Arena arena, String name) {
        byte[] bytes = name.getBytes(UTF_8);
        MemorySegment address = arena.allocate(Short.BYTES + (long) bytes.length, Short.BYTES);
        address.set(JAVA_SHORT, 0, AF_UNIX);
        MemorySegment.copy(bytes, 0, address, JAVA_BYTE, Short.BYTES, bytes.length);
        return address;
    }

    /** Waits for a client. Throws once {@link #shutDown} has been called. */
    public UnixSocket accept() throws IOException {
        return new UnixSocket(checked(new Libc().accept(fd)));
    }

    public void write(String text) throws IOException {
        Libc libc = new Libc();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment rest = arena.allocateFrom(JAVA_BYTE, text.getBytes(UTF_8));
            while (rest.byteSize() > 0) {
                rest = rest.asSlice(checked(libc.sendto(fd, rest, MSG_NOSIGNAL, MemorySegment.NULL)));
            }
        }
    }

    /** Reads until the other end closes. */
    public String readAll() throws IOException {
        Libc libc = new Libc();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment buffer = arena.allocate(BUFFER_BYTES);
            for (int count; (count = checked(libc.read(fd, buffer, BUFFER_BYTES))) > 0; ) {
                all.writeBytes(buffer.asSlice(0, count).toArray(JAVA_BYTE));
            }
        }
        return all.toString(UTF_8);
    }

    /** Ends another thread's wait in {@link #accept}, which closing the socket would not do. */
    public void shutDown() {
        new Libc().shutdown(fd);
    }

    /** Call this only once, since the descriptor's number may then be given to another file. */
    @Override
    public void close() {
        new Libc().close(fd);
    }

    private static int checked(int result) throws IOException {
        if (result >= 0) {
            return result;
        }
        throw switch (-result) {
            case ECONNREFUSED -> new ConnectException("nobody listens");
            case EADDRINUSE -> new IOException("it is in use");
            case Libc.EACCES -> new IOException("permission denied");
            default -> new IOException("errno " + -result);
        };
    }
}
