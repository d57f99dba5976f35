package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.Traffic;
import lcdagent.messaging.client.Metric;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, from a real broker to the pins. */
class AgentIT {
    private static TestBroker broker;

    @TempDir
    Path folder;

    private final String id = "d" + UUID.randomUUID().toString().substring(0, 8);
    private final Topics topics = Topics.of(id);
    private Peer peer;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new TestBroker().start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void connect() throws BrokerException {
        peer = new Peer(broker.access(), topics.under("+"), "homeassistant/device/#");
    }

    @AfterEach
    void disconnect() {
        peer.close();
    }

    private Running start(String keys) {
        int before = peer.all(topics.availability()).size();
        Running running = Running.one(folder, "url: " + broker.url(), id, keys);
        Eventually.holds(
                () -> assertThat(peer.all(topics.availability()).stream().skip(before))
                        .contains("online"));
        return running;
    }

    private long telemetry(String key) {
        return peer.json(topics.telemetry()).get(key).getAsLong();
    }

    /** Returns once every earlier message has been applied and drawn. */
    private void settle() throws BrokerException {
        String ref = UUID.randomUUID().toString();
        peer.send(topics.set("notify"), "{'ref': '" + ref + "'}");
        Eventually.holds(() -> assertThat(peer.all(topics.result())).anyMatch(result -> result.contains(ref)));
    }

    @Test
    void aMessageBecomesOnlyTheChangedCellsAndIsReported() throws Exception {
        try (Running running = start("read_back: true, repair_interval: 0")) {
            peer.send(topics.set("text"), "Temp 21.5°C\n5€");
            running.awaitGlass(id, "Temp 21.5\u00DFC", "5\0");
            peer.awaitLast(topics.screen(), "\"Temp 21.5°C     \"", "[53,0,32,");
            assertThat(Screen.fromJson(peer.json(topics.screen())).glyph(0))
                    .isEqualTo(running.module(id).glyph(0, 0));
            assertThat(running.module(id).takeTraffic().violations).isEmpty();

            peer.send(topics.set("frame"), "{\"lines\": [\"Temp 21.7°C\", \"5€\"], \"ref\": \"r1\"}");
            peer.awaitLast(topics.result(), "{\"ok\":true,\"topic\":\"" + topics.set("frame") + "\",\"ref\":\"r1\"}");
            Traffic traffic = running.module(id).takeTraffic();
            assertThat(List.of(traffic.cellWrites, traffic.instructions, traffic.glyphWrites))
                    .containsExactly(1L, 1L, 0L);

            Eventually.holds(() -> assertThat(telemetry("messages_total")).isEqualTo(2));
            assertThat(telemetry("cells_written_total")).isEqualTo(13);
            assertThat(telemetry("oscillator_hertz")).isBetween(135_000L, 270_000L);
            assertThat(peer.json(topics.telemetry()).keySet()).hasSize(1 + Metric.values().length);
            peer.awaitLast(topics.status(), "\"state\":\"ok\"", "\"timing\":\"measured\"", "\"page\":\"main\"");
        }
        peer.awaitLast(topics.availability(), "offline");
    }

    @Test
    void aRefusalSaysWhyAndChangesNothing() throws Exception {
        try (Running running = start("")) {
            peer.send(topics.set("text"), "kept");
            peer.send(topics.set("frame"), "{\"lines\": [");
            Eventually.holds(() -> assertThat(peer.all(topics.result()))
                    .anyMatch(result -> result.contains("\"ok\":false") && result.contains("ends too early")));
            peer.send(topics.set("line/3"), "x");
            Eventually.holds(() -> assertThat(peer.all(topics.result()))
                    .anyMatch(result -> result.contains("line 3 is outside this 16x2 display")));
            assertThat(running.glass(id)).containsExactly("kept", "");
            Eventually.holds(
                    () -> assertThat(telemetry("messages_rejected_total")).isEqualTo(2));
        }
    }

    @Test
    void switchesCursorAndReadings() throws Exception {
        peer.retain(id + "/sensor", "{\"air\": {\"t\": 21.46}}");
        try (Running running = start(
                "values: {t: {topic: " + id
                        + "/sensor, field: air.t, decimals: 1}}, pages: {p: {text: '{t} {host}', cursor: {line: 2, column: 3, style: blink}}}")) {
            running.awaitGlass(id, "21.5 pi", "");
            Eventually.holds(() -> assertThat(running.module(id).cursors()).containsExactly("blink at 2,3"));
            peer.send(topics.set("backlight"), "off");
            peer.send(topics.set("power"), "0");
            peer.awaitLast(topics.status(), "\"backlight\":false", "\"power\":false");
            assertThat(running.glass(id)).containsExactly("", "");
            assertThat(running.module(id).backlight()).isFalse();
        }
    }

    @Test
    void aGroupReachesEveryMemberAndAFaultInOneDelaysNoOther() throws Exception {
        String yaml = """
                mqtt: {url: %s}
                displays:
                  - {id: %2$s, groups: [%2$s-all], size: 8x1, simulated: true, i2c: {address: 0x3f}}
                  - {id: %2$s-b, groups: [%2$s-all], size: 8x2, simulated: true}
                """.formatted(broker.url(), id);
        try (Peer other = new Peer(broker.access(), "lcd/" + id + "-b/availability");
                Running running = new Running(folder, yaml)) {
            peer.awaitLast(topics.availability(), "online");
            other.awaitLast("lcd/" + id + "-b/availability", "online");
            running.module(id).inject(new Fault.Plugged(false));
            peer.send("lcd/" + id + "-all/set/text", "Hello");
            running.awaitGlass(id + "-b", "Hello", "");
            peer.awaitLast(topics.status(), "\"state\":\"fault\"", "I2C bus 1, address 0x3f");

            running.module(id).inject(new Fault.Plugged(true));
            running.awaitGlass(id, "Hello");
            peer.awaitLast(topics.status(), "\"state\":\"ok\"");
        }
    }

    @Test
    void aDisturbedGlassComesRightOnTheIntervalOrOnCommand() throws Exception {
        for (String interval : List.of("0.2", "0")) {
            try (Running running = start("repair_interval: " + interval)) {
                peer.send(topics.set("text"), "stays\nright");
                running.awaitGlass(id, "stays", "right");
                running.module(id).inject(new Fault.Shift(0, 3));
                running.module(id).inject(new Fault.Pulse(0, false, 0x70));
                if (interval.equals("0")) {
                    peer.send(topics.set("command"), "repair");
                }
                running.awaitGlass(id, "stays", "right");
            }
        }
    }

    @Test
    void aRetainedMessageNeverCoversANewerOne() throws Exception {
        peer.retain(topics.set("text"), "retained\ntext");
        try (Running running = start("")) {
            running.awaitGlass(id, "retained", "text");
            peer.retain(topics.set("line/1"), "retained live");
            peer.send(topics.set("line/1"), "newer");
            peer.send(topics.set("line/2"), "also newer");
            running.awaitGlass(id, "newer", "also newer");
            Eventually.holds(() -> assertThat(folder.resolve(id + ".json")).exists());
            settle();
            assertThat(running.glass(id)).containsExactly("newer", "also newer");
        }
        if (broker.kind() == TestBroker.Kind.EMBEDDED) {
            // Moquette replays without the retained flag, so no client can tell; IncomingMessagesTest covers replays
            // there.
            peer.retain(topics.set("text"), "");
            peer.retain(topics.set("line/1"), "");
            peer.send(topics.set("text"), "newer\nalso newer");
        }
        try (Running running = start("")) {
            settle();
            assertThat(running.glass(id)).containsExactly("newer", "also newer");
        }
    }

    @Test
    void whatIsSentWhileTheAgentIsAwayArrives() throws Exception {
        try (Running running = start("")) {
            peer.retain(topics.set("line/1"), "open");
            peer.retain(topics.set("line/1"), "closed");
            running.awaitGlass(id, "closed", "");
        }
        // Mosquitto keeps QoS 0 only as the retained message, and QoS 1 in the session. Moquette retains no QoS 0.
        peer.session()
                .publish(
                        topics.set("line/1"),
                        "open".getBytes(UTF_8),
                        broker.kind() == TestBroker.Kind.EMBEDDED ? 1 : 0,
                        true);
        peer.send(topics.set("line/2"), "queued");
        try (Running running = start("")) {
            running.awaitGlass(id, "open", "queued");
        }
    }

    @Test
    void savedContentReturnsWithTheBrokerDownAndIsMarkedAsOld() throws Exception {
        try (Running running = start("")) {
            peer.send(topics.set("text"), "saved");
            running.awaitGlass(id, "saved", "");
        }
        try (Running running =
                Running.one(folder, "url: mqtt://127.0.0.1:" + TestBroker.freePort(), id, "offline_mark_after: 0.3")) {
            running.awaitGlass(id, "saved", " ".repeat(15) + "!");
        }
    }

    @Test
    void aDiskThatCannotBeWrittenOnlyDegradesTheStatus() throws Exception {
        Files.createDirectory(folder.resolve(id + ".json.new"));
        try (Running running = start("")) {
            peer.send(topics.set("text"), "one");
            peer.awaitLast(topics.status(), "\"state\":\"degraded\"", "The state cannot be saved");
            peer.send(topics.set("text"), "two");
            running.awaitGlass(id, "two", "");
        }
    }

    @Test
    void homeAssistantIsToldOnConnectAndOnItsBirth() throws Exception {
        String discovery = "homeassistant/device/lcd_" + id + "/config";
        try (Running _ = start("")) {
            peer.awaitLast(discovery, topics.set("line/2"));
            Eventually.holds(() -> assertThat(peer.last(topics.image())).contains("PNG"));
            peer.send("homeassistant/status", "online");
            Eventually.holds(() -> assertThat(peer.all(discovery)).hasSize(2));
        }
    }

    @Test
    void twoAgentsWithOneIdAreReportedByName() {
        try (Running _ = start("");
                Running _ = Running.one(folder.resolve("other"), "url: " + broker.url(), id, "")) {
            Eventually.holds(() -> assertThat(peer.all(topics.status()))
                    .anyMatch(status -> status.contains("degraded") && status.contains("uses the same id " + id)));
        }
    }

    @Test
    void aStuckLoopIsNoticed() throws Exception {
        Semaphore policy = new Semaphore(0);
        try (Running running = start("repair_interval: 0")) {
            Eventually.holds(() ->
                    assertThat(running.agent().stalled(Duration.ofMillis(100))).isEmpty());
            running.module(id).probe(policy::acquireUninterruptibly);
            peer.send(topics.set("text"), "x");
            Eventually.holds(() ->
                    assertThat(running.agent().stalled(Duration.ofMillis(100))).containsExactly(id));
            policy.release(1_000_000);
            Eventually.holds(() ->
                    assertThat(running.agent().stalled(Duration.ofMillis(100))).isEmpty());
        }
    }
}
