package lcdagent.docs;

import static lcdagent.testing.WebServer.answer;
import static lcdagent.testing.WebServer.ok;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;
import lcdagent.testing.Configs;
import lcdagent.testing.Manual;
import lcdagent.testing.Server;
import lcdagent.testing.Stage;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Takes each recipe from the cookbook, polls its sources, and compares the display with the recipe's picture. Only a
 * recipe's address or path is changed, to that of a server or a file of the test's own.
 */
class CookbookToolsIT {
    private static final String FEED = "Scroll the headlines of an RSS feed";

    @TempDir
    Path folder;

    /** One section of the cookbook. */
    private record Recipe(String text) {
        static Recipe named(String heading) throws IOException {
            return new Recipe(Manual.section("cookbook.md", heading));
        }

        Recipe with(String original, String replacement) {
            assertThat(text).contains(original);
            return new Recipe(text.replace(original, replacement));
        }

        /** Keeps curl on this machine even where the environment names a proxy. */
        Recipe withNoProxy() {
            return with("curl -", "curl --noproxy 127.0.0.1 -");
        }

        String block(String language) {
            return Manual.blocks(text, language).getFirst();
        }

        List<String> picture() {
            return block("text")
                    .lines()
                    .filter(row -> row.startsWith("│"))
                    .map(row -> row.replace("│", ""))
                    .toList();
        }
    }

    /** Returns a display that has the recipe, after one poll of each source. */
    private Stage polled(Recipe recipe) throws InterruptedException {
        String yaml = "time_zone: UTC\ndisplays:\n- id: d\n  size: 20x2\n  simulated: true\n"
                + recipe.block("yaml").indent(2);
        Stage stage = new Stage(Configs.parse(yaml, folder.resolve("config.yaml"), Map.of(), "pi")
                .displays()
                .getFirst());
        Map<Source, String> payloads = new ConcurrentHashMap<>();
        Source.Listener listener = new Source.Listener() {
            @Override
            public void received(Source source, byte[] payload, Origin origin) {
                payloads.put(source, new String(payload, StandardCharsets.UTF_8));
            }

            @Override
            public void failed(Source source, String reason) {
                System.out.println(reason);
            }
        };
        Sources.pollOnce(stage.settings.values(), listener, new CommandRunner(), "test");
        payloads.forEach(stage::receive);
        return stage;
    }

    private Stage assertAsPictured(Recipe recipe) throws InterruptedException {
        Stage stage = polled(recipe);
        assertThat(stage.rows()).isEqualTo(recipe.picture());
        assertThat(stage.templateFailures()).isEmpty();
        return stage;
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private void standIn(String program, String script) throws IOException {
        Files.setPosixFilePermissions(
                write(program, "#!/bin/sh\n" + script + "\n"), PosixFilePermissions.fromString("rwx------"));
    }

    /** Serves the test's folder. */
    private Server nginx(int port) throws IOException {
        return Server.nginx(port, folder, "server { listen 127.0.0.1:" + port + "; }");
    }

    @Test
    void theLastLineOfALog() throws Exception {
        Path log = write("backup.log", "03:00 started\n03:10 done, 41 files\n");
        assertAsPictured(Recipe.named("Show the last line of a log").with("/var/log/backup.log", log.toString()));
    }

    @Test
    void todaysDateInAUrl() throws Exception {
        int port = TestBroker.freePort();
        Recipe recipe = Recipe.named("Put today's date in a URL")
                .with("https://example.org", "http://127.0.0.1:" + port)
                .withNoProxy();
        try (Server _ = nginx(port)) {
            polled(recipe).shows("Electricity today", "-- per kWh");
            // Tomorrow's file is for a test that runs across midnight.
            LocalDate today = LocalDate.now(ZoneId.systemDefault());
            for (LocalDate day : List.of(today, today.plusDays(1))) {
                write("prices/" + day + ".json", "{\"average\": 0.2774}");
            }
            assertAsPictured(recipe);
        }
    }

    @Test
    void theHeadlinesOfALargeRssFeed() throws Exception {
        String older = "<item>\n<title>Older</title><description>" + "word ".repeat(400) + "</description></item>\n";
        write("news.xml", """
                <?xml version="1.0" encoding="UTF-8"?>
                <rss version="2.0"><channel><title>The feed's own title</title>
                <item><title>Rain &amp; wind</title></item>
                <item>
                  <title><![CDATA[Bridge opens]]></title>
                </item>
                %s</channel></rss>
                """.formatted(older.repeat(100)));
        int port = TestBroker.freePort();
        try (Server _ = nginx(port)) {
            assertAsPictured(Recipe.named(FEED).with("https://example.org", "http://127.0.0.1:" + port));
        }
    }

    @Test
    void theHeadlinesOfAnAtomFeed() throws Exception {
        write("news.xml", """
                <?xml version="1.0" encoding="UTF-8"?>
                <feed xmlns="http://www.w3.org/2005/Atom"><title>The feed's own title</title>
                <entry><title type="text">Rain &amp; wind</title></entry>
                <entry><title>Bridge opens</title></entry>
                </feed>
                """);
        String atom = "(?s)<entry[ >].*?<title[^>]*>(.*?)</title>";
        int port = TestBroker.freePort();
        Recipe recipe = Recipe.named(FEED).with("https://example.org", "http://127.0.0.1:" + port);
        assertThat(recipe.text()).contains(atom);
        try (Server _ = nginx(port)) {
            assertAsPictured(recipe.with("(?s)<item[ >].*?<title>(.*?)</title>", atom));
        }
    }

    @Test
    void aDhtSensorBesideAnotherDevice() throws Exception {
        write("iio:device0/in_voltage0_raw", "512\n");
        write("iio:device1/in_temp_input", "21400\n");
        write("iio:device1/in_humidityrelative_input", "48200\n");
        assertAsPictured(Recipe.named("Show a DHT11 or DHT22 sensor").with("/sys/bus/iio/devices", folder.toString()));
    }

    @Test
    void piHoleIsLoggedInToAndOutOf() throws Exception {
        String sid = "aB+c/9dE=";
        AtomicInteger sessions = new AtomicInteger();
        WebServer.Answer piHole = (request, out) -> {
            boolean loggedIn = sessions.get() > 0 && request.contains("X-FTL-SID: " + sid + "\r\n");
            WebServer.Answer reply = answer("401 Unauthorized", "{\"error\": {\"key\": \"unauthorized\"}}");
            if (request.startsWith("POST /api/auth ") && request.endsWith("{\"password\": \"YOUR-PASSWORD\"}")) {
                sessions.incrementAndGet();
                reply = ok("{\"session\": {\"valid\": true, \"sid\": \"" + sid + "\", \"validity\": 300}}");
            } else if (loggedIn && request.startsWith("GET /api/stats/summary ")) {
                reply = ok("{\"queries\": {\"total\": 7497, \"blocked\": 3465, \"percent_blocked\": 46.218487}}");
            } else if (loggedIn && request.startsWith("DELETE /api/auth ")) {
                sessions.decrementAndGet();
                reply = answer("410 Gone", "");
            }
            reply.write(request, out);
        };
        try (WebServer server = new WebServer(piHole)) {
            Recipe recipe = Recipe.named("Show what Pi-hole 6 has blocked")
                    .with("http://pi.hole", server.url(""))
                    .withNoProxy();
            write("pihole.sh", recipe.block("sh"));
            write("pihole-login.json", recipe.block("json"));
            assertAsPictured(recipe);
            assertThat(sessions).hasValue(0);

            write("pihole-login.json", "{\"password\": \"wrong\"}");
            server.requests.clear();
            polled(recipe).shows("Queries           --", "Blocked          --%");
            assertThat(server.requests).hasSize(1);
        }
    }

    @Test
    void homeAssistantsForecast() throws Exception {
        try (WebServer server = new WebServer(ok("""
                {"changed_states": [], "service_response": {"weather.forecast_home": {"forecast": [
                  {"datetime": "2026-03-14T11:00:00+00:00", "condition": "rainy", "temperature": 12.3, "templow": 4.0},
                  {"datetime": "2026-03-15T11:00:00+00:00", "condition": "partlycloudy", "temperature": 14.8},
                  {"datetime": "2026-03-16T11:00:00+00:00", "condition": "sunny", "temperature": 16.0}]}}}
                """))) {
            Recipe recipe = Recipe.named("Show Home Assistant's weather forecast")
                    .with("http://homeassistant.local:8123", server.url(""));
            assertAsPictured(recipe);
            String request = server.requests.getFirst();
            assertThat(request)
                    .startsWith("POST /api/services/weather/get_forecasts?return_response ")
                    .contains("Authorization: Bearer YOUR-TOKEN\r\n", "Content-Type: application/json");
            assertThat(JsonParser.parseString(request.substring(request.indexOf("\r\n\r\n"))))
                    .isEqualTo(
                            JsonParser.parseString("{\"entity_id\": \"weather.forecast_home\", \"type\": \"daily\"}"));

            server.answer = answer("401 Unauthorized", "");
            polled(recipe).shows("No forecast", "");
        }
    }

    @Test
    void vcgencmdsWarnings() throws Exception {
        Recipe recipe = Recipe.named("Show under-voltage and throttling with vcgencmd")
                .with("command: vcgencmd", "command: ./vcgencmd");
        standIn("vcgencmd", "[ \"$*\" = get_throttled ] && echo throttled=0x50001");
        assertAsPictured(recipe);
        standIn("vcgencmd", "echo throttled=0x0");
        polled(recipe).shows("Low voltage       no", "Throttled         no");
        standIn("vcgencmd", "echo \"Can't open device file: /dev/vcio\"; exit 255");
        polled(recipe).shows("Low voltage       --", "Throttled         --");
    }

    @Test
    void dockersContainers() throws Exception {
        Recipe recipe =
                Recipe.named("Count the running Docker containers").with("command: docker", "command: ./docker");
        standIn("docker", "[ \"$*\" = 'ps --quiet' ] && printf '%s\\n' 4c01db0b339c d7886598dbe2 9c3527ed70ce");
        assertAsPictured(recipe);
        standIn("docker", "true");
        polled(recipe).shows("Docker", "0 running");
        standIn("docker", "echo 'permission denied' >&2; exit 1");
        polled(recipe).shows("Docker", "-- running");
    }
}
