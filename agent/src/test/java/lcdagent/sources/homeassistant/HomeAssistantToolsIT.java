package lcdagent.sources.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Certificates;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Server;
import lcdagent.testing.TestBroker;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client beside Home Assistant's own, behind nginx, and through a silence in real time. */
class HomeAssistantToolsIT {
    private static final List<String> STATES = List.of("on", "off", "12.30", "unavailable", "", "Grüße \"🙂\"\n");
    private static final List<String> ATTRIBUTES = List.of(
            "1", "21.5", "true", "null", "'°C'", "[1, 'two']", "{deep: {er: []}}", "'" + "x".repeat(20_000) + "'");

    @TempDir
    Path folder;

    @AutoClose
    private final StandIn home = new StandIn();

    private final Map<String, JsonObject> states = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    private static HomeAssistantSpec spec(String url, SSLContext tls) {
        return new HomeAssistantSpec(Address.parse(url), new Secret(StandIn.TOKEN), tls);
    }

    private HomeAssistant connect(HomeAssistantSpec spec, List<String> ids) {
        Source.Listener listener = new Source.Listener() {
            @Override
            public void received(Source source, byte[] payload, Origin origin) {
                failures.remove(source.label());
                states.put(
                        source.label(),
                        JsonParser.parseString(new String(payload, UTF_8)).getAsJsonObject());
            }

            @Override
            public void failed(Source source, String reason) {
                failures.put(source.label(), reason);
            }
        };
        HomeAssistant client = new HomeAssistant(spec);
        client.configure(
                spec,
                Map.of(listener, ids.stream().map(EntityFunctions::valueFor).toList()),
                Set.of());
        return client;
    }

    private void awaitState(String id, String state) {
        Eventually.holds(() -> assertThat(states.get(id))
                .isNotNull()
                .satisfies(it -> assertThat(it.get("state").getAsString()).isEqualTo(state)));
    }

    @Test
    void theOfficialClientEndsWithTheSameStates() throws Exception {
        List<String> ids = IntStream.range(0, 30)
                .mapToObj(n -> n == 0 ? "sensor.round" : "sensor.s" + n)
                .toList();
        Random dice = new Random(20);
        change(dice, ids, 100);
        home.set("light.ready", "off").set("sensor.round", "first");
        Path printed = folder.resolve("states.json");
        Process official = officialClient().redirectOutput(printed.toFile()).start();
        try (HomeAssistant _ = connect(spec(home.url(), null), ids)) {
            awaitState("sensor.round", "first");
            Eventually.holds(
                    () -> assertThat(home.state("light.ready").toString()).contains("\"on\""));
            change(dice, ids, 1000);
            home.set("sensor.round", "last");
            awaitState("sensor.round", "last");
            assertThat(official.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(home.logins()).as("both got there by differences alone").isEqualTo(2);
        } finally {
            official.destroyForcibly();
        }
        JsonObject theirs = JsonParser.parseString(Files.readString(printed)).getAsJsonObject();
        assertThat(ids).anyMatch(id -> !theirs.has(id));
        for (String id : ids) {
            assertThat(theirs.has(id)).as(id).isEqualTo(home.state(id) != null).isEqualTo(!failures.containsKey(id));
            if (theirs.get(id) instanceof JsonObject their) {
                for (String key : List.of("state", "attributes")) {
                    assertThat(states.get(id).get(key))
                            .as(id)
                            .isEqualTo(their.get(key))
                            .isEqualTo(home.state(id).get(key));
                }
                for (String key : List.of("last_changed", "last_updated")) {
                    assertThat(millis(states.get(id).get(key)))
                            .as(id)
                            .isEqualTo(Instant.parse(their.get(key).getAsString()));
                }
            }
        }
    }

    /** JavaScript's times drop what is less than a millisecond. */
    private static Instant millis(JsonElement seconds) {
        return Instant.ofEpochMilli((long) (seconds.getAsDouble() * 1000));
    }

    /** Adds, changes and removes entities and attributes. The first id is left alone. */
    private void change(Random dice, List<String> ids, int count) {
        for (int n = 0; n < count; n++) {
            String id = ids.get(dice.nextInt(1, ids.size()));
            JsonObject old = home.state(id);
            JsonObject attributes = old == null
                    ? new JsonObject()
                    : old.getAsJsonObject("attributes").deepCopy();
            String state = old == null || dice.nextBoolean()
                    ? STATES.get(dice.nextInt(STATES.size()))
                    : old.get("state").getAsString();
            attributes.remove("a" + dice.nextInt(8));
            if (dice.nextBoolean()) {
                attributes.add(
                        "a" + dice.nextInt(5), JsonParser.parseString(ATTRIBUTES.get(dice.nextInt(ATTRIBUTES.size()))));
            }
            if (dice.nextInt(10) == 0) {
                home.remove(id);
            } else {
                home.set(id, state, attributes.toString());
            }
        }
    }

    private ProcessBuilder officialClient() throws IOException, InterruptedException {
        Path modules = Files.createDirectories(Launched.ROOT.resolve("agent/target/official-client"));
        Process npm = new ProcessBuilder(
                        "npm install --prefix . --prefer-offline --ignore-scripts --no-audit --no-fund home-assistant-js-websocket@9.7.0 ws@8.23.4"
                                .split(" ", -1))
                .directory(modules.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
        assertThat(npm.waitFor()).as(output).isZero();
        Path script = modules.resolve("official-client.mjs");
        try (InputStream source = HomeAssistantToolsIT.class.getResourceAsStream("official-client.mjs")) {
            Files.copy(source, script, StandardCopyOption.REPLACE_EXISTING);
        }
        return new ProcessBuilder("node", script.toString(), home.url(), StandIn.TOKEN)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    @Test
    void behindATlsProxyTheCertificateIsCheckedAndTheOneInCaFileMayHaveAnyName() throws Exception {
        Certificates keys = new Certificates(folder);
        SSLContext trusting = Tls.context(keys.file("server.pem"), null, null);
        int port = TestBroker.freePort();
        String url = "https://localhost:" + port;
        home.set("light.desk", "on");
        try (Server _ = nginx(port);
                HomeAssistant _ = connect(spec(url, trusting), List.of("light.desk"))) {
            awaitState("light.desk", "on");
            Map.of(
                            spec(url, null), "has a certificate that is not trusted",
                            spec("http://localhost:" + port, null), "HTTP 400; check whether the URL needs https://")
                    .forEach((spec, advice) ->
                            assertThatThrownBy(() -> Inventory.take(spec)).hasMessageContaining(advice));
            assertThat(home.logins()).isOne();
            assertThat(Inventory.take(spec("https://127.0.0.1:" + port, trusting)))
                    .containsKey("light.desk");

            home.close();
            Eventually.holds(() -> assertThat(failures.get("light.desk")).contains("its proxy cannot reach it"));
            home.set("light.desk", "off").start();
            awaitState("light.desk", "off");
        }
    }

    private Server nginx(int port) throws IOException {
        return Server.nginx(port, folder, """
                server {
                  listen 127.0.0.1:%d ssl;
                  ssl_certificate server.pem;
                  ssl_certificate_key server.key;
                  location / {
                    proxy_pass %s;
                    proxy_http_version 1.1;
                    proxy_set_header Upgrade $http_upgrade;
                    proxy_set_header Connection upgrade;
                  }
                }
                """.formatted(port, home.url()));
    }

    @Test
    void anActionIntoASilenceFailsAndIsNotRepeatedAfterwards() throws Exception {
        home.set("light.desk", "on");
        try (HomeAssistant client = connect(spec(home.url(), null), List.of("light.desk"))) {
            awaitState("light.desk", "on");
            home.silent(true);
            CompletableFuture<CallFailure> outcome = new CompletableFuture<>();
            client.call(
                    new Request.Call("light.toggle", List.of("light.desk"), new JsonObject()),
                    () -> {},
                    outcome::complete);
            assertThat(outcome.get(1, TimeUnit.MINUTES).sentence()).contains("does not answer");
            home.set("light.desk", "off").silent(false);
            awaitState("light.desk", "off");
            assertThat(home.commands("call_service")).isEmpty();
            Eventually.holds(() -> assertThat(home.connections()).isOne());
        }
    }
}
