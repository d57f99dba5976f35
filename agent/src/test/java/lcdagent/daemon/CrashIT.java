package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashIT {
    @Test
    void anAlarmThatHasEndedStaysGoneAfterAKill(@TempDir Path folder) throws Exception {
        String keys = "values: {leak: leak}, pages: {main: dry, alarm: {text: LEAK, when: '{{ leak }}', priority: 1}}";
        Path readings = folder.resolve("d.readings.json");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/d/+")) {
            Path config = Files.writeString(
                    folder.resolve("config.yaml"),
                    "mqtt: {url: %s}\nstate_dir: .\ndisplays: [{id: d, size: 16x2, simulated: true, %s}]"
                            .formatted(broker.url(), keys));
            try (Launched agent = new Launched("run", "--config", config.toString())) {
                peer.awaitLast("lcd/d/availability", "online");
                peer.send("leak", "true");
                Eventually.holds(() -> assertThat(readings).exists());
                peer.send("leak", "false");
                Eventually.holds(() -> assertThat(readings).content().contains("\"text\":\"false\""));
                agent.process().destroyForcibly().waitFor();
            }
            try (Running running = Running.one(folder, "url: " + broker.url(), "d", keys)) {
                running.awaitGlass("d", "dry", "");
            }
        }
    }

    @Test
    void aPageDeletedJustAfterASaveStaysGoneAfterAKill(@TempDir Path folder) throws Exception {
        Path state = folder.resolve("d.json");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/d/+")) {
            peer.retain("lcd/d/set/text", "calm");
            peer.retain("lcd/d/set/page/alarm", "{\"text\": \"FIRE\", \"priority\": 1}");
            Path config = Files.writeString(
                    folder.resolve("config.yaml"),
                    "mqtt: {url: %s}\nstate_dir: .\ndisplays: [{id: d, size: 16x2, simulated: true}]"
                            .formatted(broker.url()));
            try (Launched agent = new Launched("run", "--config", config.toString())) {
                Eventually.holds(() -> assertThat(state).content().contains("FIRE"));
                peer.retain("lcd/d/set/page/alarm", "");
                // Well short of the 30 s between ordinary saves.
                Eventually.within(
                        Duration.ofSeconds(20),
                        () -> assertThat(state).content().doesNotContain("FIRE"));
                agent.process().destroyForcibly().waitFor();
            }
            try (Running running = Running.one(folder, "url: " + broker.url(), "d", "")) {
                running.awaitGlass("d", "calm", "");
            }
        }
    }
}
