package lcdagent.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/**
 * Loopback ports that stay free until a test uses them, although other JVMs run tests at the same time. Each JVM takes
 * a block of its own, below the ports that the kernel hands out.
 */
final class Ports {
    private static final int FIRST = 20_000;
    private static final int END = 32_000;
    private static final int BLOCK = 500;

    /** Listens on the block's first port for as long as this JVM runs, which keeps the others out of the block. */
    private static final ServerSocket CLAIM = claimBlock();

    private static int offset;

    private Ports() {}

    static synchronized int next() {
        for (int tries = 1; tries < BLOCK; tries++) {
            offset = offset % (BLOCK - 1) + 1;
            try (ServerSocket socket = listen(CLAIM.getLocalPort() + offset)) {
                return socket.getLocalPort();
            } catch (IOException inUse) {
                // The next may be free.
            }
        }
        throw new IllegalStateException("all " + BLOCK + " ports from " + CLAIM.getLocalPort() + " are in use");
    }

    private static ServerSocket claimBlock() {
        for (int port = FIRST; port < END; port += BLOCK) {
            try {
                return listen(port);
            } catch (IOException claimed) {
                // Another JVM has this block.
            }
        }
        throw new IllegalStateException("other JVMs have every block of ports from " + FIRST + " to " + END);
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }
}
