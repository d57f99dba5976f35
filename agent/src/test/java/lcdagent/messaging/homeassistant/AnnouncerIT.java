package lcdagent.messaging.homeassistant;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Home Assistant is told when the configuration changes between two runs. */
class AnnouncerIT {
    private static final String TOPIC = "homeassistant/device/lcd_d/config";
    private static final String PLAIN = "homeassistant/device/____d/config";
    /** As 0.1.0 left it. */
    private static final String OLD_STATUS = "{\"state\": \"ok\", \"size\": \"20x4\"}";

    @AutoClose
    private final TestBroker broker = new TestBroker().start();

    @AutoClose
    private final Peer peer = new Peer(broker.access(), "#");

    @TempDir
    Path folder;

    AnnouncerIT() throws Exception {}

    /** Runs a display until it has answered a message, and returns its status. */
    private JsonObject run(String prefix, String size, String keys) throws BrokerException {
        Topics topics = new Topics(prefix, "d");
        try (Running _ = start(prefix, size, keys)) {
            int answers = peer.all(topics.result()).size();
            peer.send(topics.set("command"), "next");
            Eventually.holds(() -> assertThat(peer.all(topics.result())).hasSizeGreaterThan(answers));
        }
        peer.awaitLast(topics.availability(), "offline");
        return peer.json(topics.status());
    }

    private Running start(String prefix, String size, String keys) {
        Running running = new Running(
                folder,
                "mqtt: {url: %s, prefix: %s}\n%s\ndisplays: [{id: d, size: %s, simulated: true}]"
                        .formatted(broker.url(), prefix, keys, size));
        peer.awaitLast(prefix + "/d/availability", "online");
        return running;
    }

    @Test
    void linesThatASmallerDisplayLacksAreRemovedOnce() throws Exception {
        run("lcd", "20x4", "");
        run("lcd", "16x2", "");
        run("lcd", "16x2", "");
        assertThat(peer.all(TOPIC))
                .filteredOn(message -> message.contains("{\"p\":\"text\"}"))
                .singleElement()
                .asString()
                .endsWith(",\"line_3\":{\"p\":\"text\"},\"line_4\":{\"p\":\"text\"}}}");
        assertThat(peer.last(TOPIC)).contains("set/line/2").doesNotContain("line_3");
    }

    @Test
    void theDeviceLeavesATopicThatIsNoLongerConfigured() throws Exception {
        String moved = "ha/device/lcd_d/config";
        peer.retain("lcd/d/status", OLD_STATUS);
        run("lcd", "20x4", "home_assistant: {discovery_prefix: ha}");
        run("lcd", "20x4", "");
        assertThat(peer.last(moved)).isEmpty();
        assertThat(peer.last(TOPIC)).contains("cmps");
        run("lcd", "20x4", "home_assistant: false");
        run("lcd", "20x4", "home_assistant: false");
        assertThat(peer.all(TOPIC)).extracting(String::isEmpty).containsExactly(false, true);
    }

    @Test
    void ofTwoThatSharedAnIdTheOneThatHoldsItKeepsIt() throws Exception {
        peer.retain("дом/d/status", OLD_STATUS);
        peer.retain("сад/d/status", OLD_STATUS);
        peer.retain(PLAIN, "{\"availability_topic\":\"дом/d/availability\"}");
        for (String prefix : List.of("сад", "дом", "дом", "лес")) {
            String topic = run(prefix, "20x4", "").get("discovery").getAsString();
            assertThat(topic.equals(PLAIN)).as(topic).isEqualTo(prefix.equals("дом"));
            assertThat(peer.last(topic)).contains(prefix + "/d/set/notify");
        }
        assertThat(peer.last(PLAIN)).contains("дом/d/set/notify");
    }

    @Test
    void telemetryIsSentAgainWhenHomeAssistantStarts() throws Exception {
        try (Running _ = start("lcd", "16x2", "telemetry_interval: 1800")) {
            Eventually.holds(() -> assertThat(peer.all("lcd/d/telemetry")).hasSize(1));
            peer.send("homeassistant/status", "online");
            Eventually.holds(() -> assertThat(peer.all("lcd/d/telemetry")).hasSize(2));
        }
    }
}
