package lcdagent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsIT {
    @Test
    void checkPrintsAndRunLogsAWarning(@TempDir Path folder) throws Exception {
        String yaml = """
                mqtt: {url: "mqtt://127.0.0.1:%d"}
                state_dir: .
                displays: [{id: a, size: 8x1, simulated: true, pages: {p: Küche}}]
                """.formatted(TestBroker.freePort());
        String config =
                Files.writeString(folder.resolve("c.yaml"), yaml, ISO_8859_1).toString();
        String warning = config + ":1: the file is not valid UTF-8";

        assertThat(Launched.run(0, "check", "--config", config)).containsOnlyOnce("Warning: " + warning);
        try (Launched agent = new Launched("run", "--config", config)) {
            agent.awaitOutput(warning, "Driving a");
        }
    }

    @Test
    void runStartsWithAPageThatCheckAndAReloadRefuse(@TempDir Path folder) throws Exception {
        Topics topics = Topics.of("a");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), topics.under("+"))) {
            String config = Files.writeString(folder.resolve("c.yaml"), """
                            mqtt: {url: "%s"}
                            state_dir: .
                            displays:
                              - id: a
                                size: 16x2
                                simulated: true
                                pages: {p: ["{{ ALARM }}", "{{ BELL }}"]}
                            """.formatted(broker.url()))
                    .toString();
            assertThat(Launched.run(78, "check", "--config", config).lines())
                    .hasSize(2)
                    .allMatch(line -> line.startsWith(config + ":7: "));
            try (Launched agent = new Launched("run", "--config", config)) {
                peer.awaitLast(topics.screen(), "{{ ALARM }}");
                peer.awaitLast(topics.status(), "degraded", "c.yaml:7");
                agent.awaitOutput("unknown name ALARM", "Driving a");
                new ProcessBuilder("kill", "-HUP", Long.toString(agent.process().pid()))
                        .start()
                        .waitFor();
                peer.awaitLast(topics.status(), "not reloaded", "c.yaml:7");
            }
        }
    }
}
