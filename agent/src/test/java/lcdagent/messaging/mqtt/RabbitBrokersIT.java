package lcdagent.messaging.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import lcdagent.net.Secret;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** RabbitMQ hangs up on a forbidden topic, replays nothing to a wildcard, and turns dots into slashes. */
class RabbitBrokersIT {
    /** The manual's rules for 0.1.0, which must stay enough. */
    private static final String RELEASED_RULES = """
            user ID
            topic read lcd/ID/set/#
            topic read lcd/all/set/#
            topic readwrite lcd/ID/status
            topic write lcd/ID/availability
            topic write lcd/ID/screen
            topic write lcd/ID/image
            topic write lcd/ID/telemetry
            topic write lcd/ID/result
            topic read homeassistant/status
            topic write homeassistant/device/lcd_ID/config
            """;

    @AutoClose
    private static final TestBroker BROKER = new TestBroker(TestBroker.Kind.RABBITMQ);

    @AutoClose
    private final Peer peer = new Peer(BROKER.access(), "#");

    @TempDir
    Path folder;

    RabbitBrokersIT() throws BrokerException {}

    @BeforeAll
    static void startBroker() throws Exception {
        List<String> ids = List.of("kitchen", "hall");
        ids.forEach(id -> BROKER.user(id, "p"));
        BROKER.acl(ids.stream().map(id -> RELEASED_RULES.replace("ID", id)).collect(Collectors.joining()))
                .start();
    }

    private Running start(String id, String keys) {
        return Running.one(folder, "username: " + id + ", password: p, url: " + BROKER.url(), id, keys);
    }

    @Test
    void theReleasedRulesAreEnoughWithNoReconnect() throws Exception {
        peer.retain("lcd/kitchen/set/frame", "{\"lines\": [\"retained\", \"frame\"]}");
        try (Running running = start("kitchen", "groups: [all]")) {
            peer.awaitLast("lcd/kitchen/availability", "online");
            peer.send("lcd/all/set/line/2", "live");
            running.awaitGlass("kitchen", "retained", "live");
            peer.retain("lcd/kitchen/availability", "offline");
            Eventually.holds(
                    () -> assertThat(peer.all("lcd/kitchen/availability")).endsWith("offline", "online"));
            assertThat(peer.all("lcd/kitchen/availability")).containsOnlyOnce("offline");
            assertThat(peer.last("lcd/kitchen/telemetry")).contains("\"reconnects_total\":0");
            assertThat(peer.last("lcd/kitchen/status")).contains("\"state\":\"ok\"");
        }
    }

    @Test
    void forbiddenSubscriptionsAreNamedAndTheRestWorks() throws Exception {
        try (Running running = start("hall", "groups: [upstairs], values: {t: {topic: secret/t}}")) {
            peer.awaitLast("lcd/hall/status", "degraded", "refused the subscription to lcd/upstairs/set/#, secret/t;");
            peer.send("lcd/hall/set/text", "works");
            running.awaitGlass("hall", "works", "");
        }
    }

    @Test
    void aForbiddenMessageIsNamed() throws Exception {
        Access login = new Access(BROKER.access().brokers(), "hall", new Secret("p"), null, 15);
        try (Peer hall = new Peer(login)) {
            hall.send("lcd/hall/result", "allowed");
            hall.session().publish("secret/t", new byte[1], 1, false);
            Eventually.holds(() -> assertThatThrownBy(hall.session()::check)
                    .hasMessageContaining(
                            "closed the connection on a message to secret/t; check that its access rules"));
        }
    }

    @Test
    void aDotInThePrefixOrInAValuesTopicIsNamed() throws Exception {
        try (Running _ = Running.one(folder, "prefix: my.lcd, url: " + BROKER.url(), "p", "");
                Running _ = Running.one(folder, "url: " + BROKER.url(), "v", "values: {t: {topic: sensor.t}}")) {
            peer.awaitLast("my/lcd/p/status", "degraded", "turns the dots of my.lcd/p/status into slashes");
            peer.awaitLast("lcd/v/availability", "online");
            peer.send("sensor.t", "1");
            peer.awaitLast("lcd/v/status", "degraded", "turns the dots of sensor.t into slashes");
        }
    }
}
