package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A network between a client and a broker, which can fail. */
public final class Relay implements AutoCloseable {
    public enum Mode {
        WORKING,
        /** Accepts connections, and passes nothing on. */
        SILENT,
        /** Closes every connection at once. */
        CLOSING
    }

    private final ServerSocket server;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger accepted = new AtomicInteger();
    private volatile int most = Integer.MAX_VALUE;
    private volatile String forbidden = "";
    private volatile Mode mode = Mode.WORKING;

    public Relay(int target) throws IOException {
        this(new ServerSocket(0, 50, InetAddress.getLoopbackAddress()), target);
    }

    Relay(ServerSocket server, int target) {
        this.server = server;
        background(() -> {
            while (true) {
                Socket near = server.accept();
                if (accepted.incrementAndGet() >= most) {
                    server.close();
                }
                background(() -> join(near, target));
            }
        });
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void background(Work work) {
        Thread.ofPlatform().daemon().name("relay").start(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Either end may go at any time.
            }
        });
    }

    private void join(Socket near, int target) throws IOException {
        sockets.add(near);
        try (near) {
            if (mode != Mode.CLOSING) {
                Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
                background(() -> copy(far, near));
                copy(near, far);
            }
        }
    }

    private void copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[8192];
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                if (!forbidden.isEmpty() && new String(buffer, 0, count, UTF_8).contains(forbidden)) {
                    return;
                }
                if (mode == Mode.WORKING) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        }
    }

    public String url() {
        return "mqtt://127.0.0.1:" + server.getLocalPort();
    }

    /** Takes no connection beyond this many, and leaves those alone. */
    public void acceptOnly(int connections) {
        most = connections;
    }

    /** Closes each connection that mentions this, as RabbitMQ does for a forbidden topic. */
    public void hangUpOn(String text) {
        forbidden = text;
    }

    public int accepted() {
        return accepted.get();
    }

    public void set(Mode next) throws IOException {
        mode = next;
        if (next == Mode.CLOSING) {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        set(Mode.CLOSING);
    }
}
