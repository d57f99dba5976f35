package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.fleet.Fleet;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.net.Secret;
import lcdagent.protocol.Screen;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;

/** A console on a free port, with a broker of its own. */
final class Site implements AutoCloseable {
    final TestBroker broker = new TestBroker().setting("max_queued_messages 10000");
    final Fleet fleet = new Fleet("lcd", null);
    final Peer peer;
    private final Connection connection;
    private final WebConsole console;

    Site(String token) throws Exception {
        peer = new Peer(broker.start().access());
        connection = new Connection(broker.access(), Session.Identity.passing("console"), "console", fleet);
        connection.start();
        console = new WebConsole(
                new AccessPolicy(
                        new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                        Set.of(),
                        token == null ? null : new Secret(token)),
                fleet,
                broker.access());
        Eventually.holds(() -> assertThat(fleet.snapshot().problem()).isEmpty());
    }

    String url() {
        return console.url();
    }

    int port() {
        return URI.create(url()).getPort();
    }

    /** Poses as a display that shows one row. */
    void pose(String id, String state, String text) throws BrokerException {
        Screen screen = new Screen(List.of(text), List.of(text.chars().boxed().toList()), List.of(), null);
        peer.session().publish("lcd/" + id + "/availability", "online".getBytes(UTF_8), 1, true);
        peer.session()
                .publish("lcd/" + id + "/screen", screen.toJson().toString().getBytes(UTF_8), 1, true);
        peer.retain(
                "lcd/" + id + "/status", "{\"state\": \"" + state + "\", \"detail\": " + new JsonPrimitive(text) + "}");
    }

    /** The whole response. Java's own client lets no one set Host. */
    String request(String line, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            String host = Arrays.stream(headers).anyMatch(header -> header.startsWith("Host"))
                    ? ""
                    : "Host: localhost:" + port() + "\r\n";
            socket.getOutputStream()
                    .write((line + " HTTP/1.0\r\n" + host
                                    + Arrays.stream(headers)
                                            .map(header -> header + "\r\n")
                                            .collect(Collectors.joining())
                                    + "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    String metrics() throws IOException {
        return request("GET /metrics", "").split("\r\n\r\n", 2)[1];
    }

    @Override
    public void close() {
        console.close();
        connection.close();
        peer.close();
        broker.close();
    }
}
