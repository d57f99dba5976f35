package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class TimeoutOutputStreamTest {
    @Test
    void aClientThatNeverReadsIsDropped() throws Exception {
        CompletableFuture<IOException> failure = new CompletableFuture<>();
        // Sets the server's limits, which the first server in a JVM fixes for all.
        Class.forName(WebConsole.class.getName());
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", exchange -> {
                    exchange.sendResponseHeaders(200, 0);
                    try (OutputStream out =
                            new TimeoutOutputStream(exchange.getResponseBody(), Duration.ofMillis(200))) {
                        while (true) {
                            out.write(new byte[8192]);
                        }
                    } catch (IOException e) {
                        failure.complete(e);
                    }
                });
        server.setExecutor(Thread.ofPlatform().daemon()::start);
        server.start();
        try (Socket client =
                new Socket(server.getAddress().getAddress(), server.getAddress().getPort())) {
            client.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
            assertThat(failure.get(60, TimeUnit.SECONDS)).isInstanceOf(ClosedByInterruptException.class);
        } finally {
            server.stop(0);
        }
    }
}
