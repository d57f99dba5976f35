package lcdagent.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens Unix sockets, also in a folder whose path is too long for a socket's address. */
public final class UnixSockets {
    /** The most bytes that Java takes for the address of a socket on any system. */
    private static final int LONGEST_ADDRESS = 102;

    private interface Opening<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private UnixSockets() {}

    public static SocketChannel connect(Path file) throws IOException {
        return open(file, SocketChannel::open);
    }

    /** Makes the file, which must not exist yet. */
    public static ServerSocketChannel listen(Path file) throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            return open(file, server::bind);
        } catch (IOException e) {
            server.close();
            throw e;
        }
    }

    /** A file with a long path is reached through a temporary link to its folder. */
    private static <T> T open(Path file, Opening<T> opening) throws IOException {
        if (file.toString().getBytes(UTF_8).length <= LONGEST_ADDRESS) {
            return opening.at(UnixDomainSocketAddress.of(file));
        }
        Path scratch = Files.createTempDirectory("");
        Path link = scratch.resolve("f");
        try {
            Files.createSymbolicLink(link, requireNonNull(file.toAbsolutePath().getParent()));
            return opening.at(UnixDomainSocketAddress.of(link.resolve(file.getFileName())));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(scratch);
        }
    }
}
