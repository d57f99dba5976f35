package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;
import lcdagent.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon as a process, with its usual heap. */
class DaemonIT {
    private static final Topics TOPICS = Topics.of("d");

    @TempDir
    Path folder;

    private String config(String mqtt, String wiring) throws IOException {
        return Files.writeString(
                        folder.resolve("c.yaml"),
                        "mqtt: {%s}\nstate_dir: .\ntelemetry_interval: 0.2\ndisplays:\n- {id: d, size: 20x4, %s}\n"
                                .formatted(mqtt, wiring))
                .toString();
    }

    private static void awaitResult(Peer peer, String words) {
        Eventually.holds(() -> assertThat(peer.all(TOPICS.result())).anyMatch(result -> result.contains(words)));
    }

    @Test
    void noMessageKillsOrDeafensIt() throws Exception {
        try (TestBroker broker = new TestBroker()
                        .setting("max_packet_size 50000000")
                        .setting("max_queued_messages 20000")
                        .start();
                Peer peer = new Peer(broker.access(), TOPICS.under("+"))) {
            Wire.send(broker.port(), TOPICS.set("text"), new byte[40_000_000], true);
            Wire.send(broker.port(), TOPICS.set("page/🔔"), new byte[] {'x'}, true);
            try (Launched agent = new Launched(
                    Map.of("LCD_AGENT_JAVA_OPTS", "-Xmx32m"),
                    "run",
                    "--config",
                    config("url: " + broker.url(), "simulated: true"))) {
                awaitResult(peer, "larger than 64 KiB");
                awaitResult(peer, "no emoji");
                peer.send(TOPICS.set("frame"), "{\"lines\":" + "[".repeat(20_000));
                awaitResult(peer, "nested more than 16");
                peer.send("lcd/d/set", "x");
                awaitResult(peer, "there is no topic");

                Random dice = new Random(1);
                for (String topic : List.of(
                        "text", "frame", "line/1", "at/2/2", "page/p", "notify", "glyph/g", "power", "command")) {
                    byte[] noise = new byte[Limits.PAYLOAD_BYTES];
                    dice.nextBytes(noise);
                    peer.session().deliver(TOPICS.set(topic), noise, false);
                }
                for (String worst : List.of("\n", "a\n", "\u0301\u0316", "\uFDFA", "😀", "a ")) {
                    peer.send(TOPICS.set("text"), worst.repeat(Limits.PAYLOAD_BYTES / worst.getBytes(UTF_8).length));
                }
                peer.send(TOPICS.set("command"), "clear");

                for (int i = 0; i < 10_000; i++) {
                    // Paho allows only so many unacknowledged messages, so each hundredth waits for the broker.
                    byte[] text = ("update " + i).getBytes(UTF_8);
                    if (i % 100 == 99) {
                        peer.session().deliver(TOPICS.set("line/" + (i % 4 + 1)), text, false);
                    } else {
                        peer.session().publish(TOPICS.set("line/" + (i % 4 + 1)), text, 1, false);
                    }
                }
                peer.awaitLast(TOPICS.screen(), "update 9996", "update 9997", "update 9998", "update 9999");
                peer.awaitLast(TOPICS.telemetry(), "\"messages_total\":10020,", "\"reconnects_total\":0");
                assertThat(agent.output()).doesNotContain("ERROR");
            }
        }
    }

    @Test
    void afterAKillTheWillIsSentAndTheSavedScreenReturns() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), TOPICS.under("+"))) {
            String config = config("url: " + broker.url(), "simulated: true");
            try (Launched agent = new Launched("run", "--config", config)) {
                peer.awaitLast(TOPICS.availability(), "online");
                peer.send(TOPICS.set("text"), "survives");
                Eventually.holds(() -> assertThat(folder.resolve("d.json")).exists());
                agent.process().destroyForcibly();
                peer.awaitLast(TOPICS.availability(), "offline");
            }
            peer.retain(TOPICS.screen(), "");
            Path classes = folder.resolve("classes.log");
            try (Launched agent = new Launched(
                    Map.of("LCD_AGENT_JAVA_OPTS", "-Xlog:class+load:file=" + classes, "LCD_AGENT_CACHE", "off"),
                    "run",
                    "--config",
                    config)) {
                peer.awaitLast(TOPICS.screen(), "survives");
                agent.process().destroy();
                agent.exits(0);
                peer.awaitLast(TOPICS.availability(), "offline");
            }
            assertThat(classes)
                    .content()
                    .contains("lcdagent.screen.picture.Png")
                    .doesNotContain("java.awt", "io.moquette", "io.netty", "io.prometheus", "httpserver")
                    .doesNotContain("picocli.CommandLine$Model");
        }
    }

    @Test
    void aRefusedLoginIsLoggedForTheJournalWithoutThePassword() throws Exception {
        Map<String, String> environment =
                Map.of("LCD_AGENT_MQTT_PASSWORD", "hunter2", "JOURNAL_STREAM", "8:1", "LCD_AGENT_LOG", "debug");
        try (TestBroker broker = new TestBroker().user("lcd", "right").start();
                Launched agent = new Launched(
                        environment,
                        "run",
                        "--config",
                        config("username: lcd, url: " + broker.url(), "simulated: true"))) {
            agent.awaitOutput("\n<4>d: " + broker.url() + " refused the login of the user \"lcd\"");
            assertThat(agent.output()).doesNotContain("hunter2");
        }
    }

    @Test
    void badConfigurationAndMissingHardwareEachGetOneLine() throws Exception {
        String url = "url: mqtt://127.0.0.1:" + TestBroker.freePort();
        assertThat(Launched.run(78, "run", "--config", config(url, "simulatd: true")))
                .hasLineCount(1)
                .contains("c.yaml:5: displays.1.simulatd: unknown key");
        assertThat(Launched.run(1, "run", "--config", config(url, "i2c: {bus: 987}")))
                .hasLineCount(1)
                .contains("/dev/i2c-987 does not exist; turn I2C on");
        assertThat(Launched.run(
                        1, "run", "--config", config(url, "gpio: {chip: 987, rs: 1, e: 2, data: [3, 4, 5, 6]}")))
                .hasLineCount(1)
                .contains("/dev/gpiochip987 does not exist");
    }

    @Test
    void systemdHearsReadyWithTheBrokerDownAndIsFed() throws Exception {
        for (String name : List.of(folder.resolve("notify").toString(), "@lcd-agent-" + UUID.randomUUID())) {
            try (NotifySocket socket = new NotifySocket(name);
                    Launched agent = new Launched(
                            Map.of("NOTIFY_SOCKET", name, "WATCHDOG_USEC", "600000"),
                            "run",
                            "--config",
                            config("url: mqtt://127.0.0.1:" + TestBroker.freePort(), "simulated: true"))) {
                Eventually.holds(() -> assertThat(socket.received())
                        .startsWith("READY=1\nSTATUS=Driving d (simulated)")
                        .containsSubsequence("WATCHDOG=1", "WATCHDOG=1")
                        .anyMatch(line -> line.contains("Trouble on d: Waiting for broker (127.0.0.1:")));
                agent.process().destroy();
                agent.exits(0);
                assertThat(socket.received()).contains("STOPPING=1");
            }
        }
    }
}
