package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.protocol.Screen;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console as a user starts it. */
class ConsoleCommandIT {
    private final HttpClient client = HttpClient.newHttpClient();
    private final TestBroker broker = new TestBroker().setting("max_queued_messages 10000");

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        broker.start();
    }

    @AfterEach
    void stop() {
        client.shutdownNow();
        broker.close();
    }

    private static URI address(Launched launched) throws IOException {
        Pattern url = Pattern.compile("http://127\\.0\\.0\\.1:[0-9]+/");
        Eventually.holds(() -> assertThat(launched.output()).containsPattern(url));
        return URI.create(url.matcher(launched.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group());
    }

    private String get(URI uri) throws Exception {
        return client.send(HttpRequest.newBuilder(uri).build(), BodyHandlers.ofString())
                .body();
    }

    private HttpResponse<String> send(URI console, String token) throws Exception {
        return client.send(
                HttpRequest.newBuilder(console.resolve("api/send"))
                        .headers("Content-Type", "application/json", "Authorization", "Bearer " + token)
                        .POST(HttpRequest.BodyPublishers.ofString("{\"id\": \"d\", \"text\": \"Hi\"}"))
                        .build(),
                BodyHandlers.ofString());
    }

    @Test
    void theTokenFileOutranksTheVariableAndNeitherIsLogged() throws Exception {
        Path file = Files.writeString(folder.resolve("token"), "from-the-file\n");
        try (Running running = Running.one(folder, "url: " + broker.url(), "d", "");
                Launched console = new Launched(
                        Map.of(AccessPolicy.TOKEN_VARIABLE, "from-the-variable"),
                        "console",
                        "--url",
                        broker.url(),
                        "--http",
                        "127.0.0.1:0",
                        "--token-file",
                        file.toString())) {
            URI uri = address(console);
            Eventually.holds(() -> assertThat(get(uri.resolve("metrics"))).contains("lcd_up{display=\"d\"} 1"));
            assertThat(send(uri, "from-the-variable").statusCode()).isEqualTo(401);
            assertThat(send(uri, "from-the-file").statusCode()).isEqualTo(200);
            running.awaitGlass("d", "Hi", "");
            assertThat(console.output() + get(uri.resolve("api/setup"))).doesNotContain("from-the");
        }
    }

    @Test
    void aTakenPortOrABadOptionGetsOneSentence() throws Exception {
        String taken = Integer.toString(broker.port());
        assertThat(Launched.run(1, "console", "--url", broker.url(), "--http", taken))
                .hasLineCount(1)
                .contains("Port " + taken + " cannot be used", "give --http another");
        assertThat(Launched.run(2, "console", "--url", broker.url(), "--http", "everywhere"))
                .hasLineCount(1)
                .contains("not a place to listen");
        assertThat(Launched.run(2, "console", "--url", broker.url(), "--http", "0", "--allow-host", "lcd.example:80"))
                .hasLineCount(1)
                .contains("no scheme or port");
    }

    @Test
    void theDemoServesThePage() throws Exception {
        try (Launched demo = new Launched("demo", "--port", "0", "--http", "0")) {
            URI uri = address(demo);
            assertThat(get(uri)).contains("<title>lcd-agent console");
            Eventually.holds(() -> assertThat(get(uri.resolve("metrics"))).contains("lcd_up{display=\"demo\"} 1"));
        }
    }

    @Test
    void aThousandDisplaysOnEveryPageThatItAllowsFitASmallHeap() throws Exception {
        String screen = new Screen(
                        Collections.nCopies(4, "x".repeat(20)),
                        Collections.nCopies(4, Collections.nCopies(20, (int) 'x')),
                        Collections.nCopies(8, Collections.nCopies(8, 0)),
                        null)
                .toJson()
                .toString();
        try (Peer peer = new Peer(broker.access());
                Launched console = new Launched(
                        Map.of("LCD_AGENT_JAVA_OPTS", "-Xmx48m"), "console", "--url", broker.url(), "--http", "0")) {
            URI uri = address(console);
            Eventually.holds(() -> assertThat(get(uri.resolve("metrics"))).contains("lcd_console_broker_up 1"));
            for (int i = 1000; i < 2000; i++) {
                peer.retain("lcd/d" + i + "/screen", screen);
            }
            Eventually.holds(() -> assertThat(get(uri.resolve("metrics"))).contains("d1000", "d1999"));
            HttpRequest events =
                    HttpRequest.newBuilder(uri.resolve("api/events")).build();
            List<CompletableFuture<HttpResponse<InputStream>>> pages = Stream.generate(
                            () -> client.sendAsync(events, BodyHandlers.ofInputStream()))
                    .limit(WebConsole.MOST_PAGES)
                    .toList();
            // Each is read while the rest are not, so this also shows that a page that waits holds up no other.
            for (CompletableFuture<HttpResponse<InputStream>> page : pages) {
                InputStream body = page.get(60, TimeUnit.SECONDS).body();
                assertThat(new BufferedReader(new InputStreamReader(body, UTF_8)).readLine())
                        .contains("d1999");
            }
            assertThat(client.send(events, BodyHandlers.ofInputStream()).statusCode())
                    .isEqualTo(503);
            assertThat(get(uri.resolve("metrics"))).contains("d1999");

            pages.getFirst().join().body().close();
            Eventually.holds(() -> assertThat(
                            client.send(events, BodyHandlers.ofInputStream()).statusCode())
                    .isEqualTo(200));
        }
    }
}
