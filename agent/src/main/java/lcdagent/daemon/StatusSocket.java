package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import lcdagent.platform.UnixSockets;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How {@code status} asks an agent that has no broker: a Unix socket in the state folder. Whoever connects is sent the
 * reports of all displays. The agent never reads from the socket, so nothing can come in this way.
 */
public final class StatusSocket implements AutoCloseable {
    public static final String SUFFIX = ".sock";

    private static final Logger LOG = LoggerFactory.getLogger(StatusSocket.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMillis(200);

    private final Path file;
    private final ServerSocketChannel server;

    private StatusSocket(Path file, ServerSocketChannel server) {
        this.file = file;
        this.server = server;
    }

    /** Starts answering. If the socket cannot be made, logs why and returns null, since the displays work without it. */
    static @Nullable StatusSocket open(Path file, Supplier<List<DisplayReport>> reports) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            if (Files.exists(file)) {
                removeIfAbandoned(file);
            }
            StatusSocket socket = new StatusSocket(file, UnixSockets.listen(file));
            Thread.ofPlatform().daemon().name("status").start(() -> socket.answer(reports));
            return socket;
        } catch (IOException e) {
            LOG.warn(
                    "lcd-agent status cannot ask this agent, since {} cannot be made ({});"
                            + " check that state_dir is writable, and that no other agent runs this display.",
                    file,
                    e.getMessage());
            return null;
        }
    }

    /** Deletes the socket file if nobody listens on it, since an agent that was killed leaves its socket behind. */
    private static void removeIfAbandoned(Path file) throws IOException {
        try {
            UnixSockets.connect(file).close();
        } catch (ConnectException nobodyListens) {
            Files.delete(file);
        }
    }

    private void answer(Supplier<List<DisplayReport>> reports) {
        while (server.isOpen()) {
            try (SocketChannel client = server.accept()) {
                JsonArray all = new JsonArray();
                reports.get().forEach(report -> all.add(report.toJson()));
                client.write(UTF_8.encode(all.toString()));
            } catch (IOException e) {
                // The client left, or the socket was closed. A lasting failure, such as too many open files, must not
                // spin.
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        }
    }

    /** Returns the reports of the agent at this socket, or none if that agent has ended. Waits until the agent answers. */
    public static List<DisplayReport> ask(Path file) throws IOException {
        try (SocketChannel agent = UnixSockets.connect(file)) {
            String answer = new String(Channels.newInputStream(agent).readAllBytes(), UTF_8);
            if (!(JsonParser.parseString(answer) instanceof JsonArray all)) {
                throw new IOException("the answer is no status");
            }
            return all.asList().stream().map(DisplayReport::fromJson).toList();
        } catch (ConnectException nobodyListens) {
            return List.of();
        } catch (JsonParseException e) {
            throw new IOException("the answer broke off", e);
        }
    }

    Path file() {
        return file;
    }

    @Override
    public void close() {
        try (server) {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debug("{} is left behind, and the next start replaces it.", file, e);
        }
    }
}
