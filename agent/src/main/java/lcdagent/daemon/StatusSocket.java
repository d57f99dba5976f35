package lcdagent.daemon;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import lcdagent.platform.UnixSocket;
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
    private final UnixSocket server;
    private volatile boolean closed;

    private StatusSocket(Path file, UnixSocket server) {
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
            StatusSocket socket = new StatusSocket(file, UnixSocket.listen(file));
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
            UnixSocket.connect(file).close();
        } catch (ConnectException nobodyListens) {
            Files.delete(file);
        }
    }

    private void answer(Supplier<List<DisplayReport>> reports) {
        while (!closed) {
            try (UnixSocket client = server.accept()) {
                JsonArray all = new JsonArray();
                reports.get().forEach(report -> all.add(report.toJson()));
                client.write(all.toString());
            } catch (IOException e) {
                // The client left, or the socket was closed. A lasting failure, such as too many open files, must not
                // spin.
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        }
        synchronized (this) {
            server.close();
        }
    }

    /** Returns the reports of the agent at this socket, or none if that agent has ended. Waits until the agent answers. */
    public static List<DisplayReport> ask(Path file) throws IOException {
        try (UnixSocket agent = UnixSocket.connect(file)) {
            if (!(JsonParser.parseString(agent.readAll()) instanceof JsonArray all)) {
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

    /** The answering thread closes the socket. The lock makes that thread wait until the socket has been shut down. */
    @Override
    public synchronized void close() {
        closed = true;
        server.shutDown();
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debug("{} is left behind, and the next start replaces it.", file, e);
        }
    }
}
