package lcdagent.messaging.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Greets each client, and then either hangs up, or grants its first subscription and says no more. */
final class HalfBroker implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    HalfBroker(boolean hangsUp) throws IOException {
        Thread.ofPlatform().daemon().start(() -> {
            while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                    body(client);
                    client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
                    if (!hangsUp) {
                        byte[] subscribe = body(client);
                        client.getOutputStream().write(new byte[] {(byte) 0x90, 3, subscribe[0], subscribe[1], 1});
                        client.getInputStream().readAllBytes();
                    }
                } catch (IOException closed) {
                    // The test is over, or the client has gone.
                }
            }
        });
    }

    /** Of a packet shorter than 128 bytes. */
    private static byte[] body(Socket client) throws IOException {
        client.getInputStream().skipNBytes(1);
        return client.getInputStream().readNBytes(client.getInputStream().read());
    }

    String url() {
        return "mqtt://127.0.0.1:" + server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
