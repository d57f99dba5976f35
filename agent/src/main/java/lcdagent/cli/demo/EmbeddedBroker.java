package lcdagent.cli.demo;

import io.moquette.broker.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.Properties;
import lcdagent.messaging.mqtt.Broker;

/** Moquette, on loopback and in memory. */
public final class EmbeddedBroker implements AutoCloseable {
    private final Server server = new Server();
    private final int port;

    /** Throws if the port is taken. Port 0 takes a free one. */
    public EmbeddedBroker(int wanted) throws IOException {
        this(wanted, Map.of());
    }

    /** With further settings of Moquette's. */
    public EmbeddedBroker(int wanted, Map<String, String> more) throws IOException {
        try (ServerSocket probe = new ServerSocket(wanted, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            port = probe.getLocalPort();
        }
        // By default Moquette would report to its maker, listen on every interface and write to disk.
        Properties settings = new Properties();
        settings.setProperty("telemetry_enabled", "false");
        settings.setProperty("host", "127.0.0.1");
        settings.setProperty("port", Integer.toString(port));
        settings.setProperty("persistence_enabled", "false");
        settings.setProperty("allow_zero_byte_client_id", "true");
        settings.setProperty("netty.mqtt.message_size", Integer.toString(64 << 20));
        settings.setProperty("session_queue_size", "65536");
        settings.putAll(more);
        server.startServer(settings);
        ConnackGate.install(server);
    }

    public Broker address() {
        return new Broker("127.0.0.1", port, false);
    }

    @Override
    public void close() {
        server.stopServer();
    }
}
