package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.platform.UnixSocket;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Running;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How an agent with no broker tells its owner what it shows and what is wrong. */
class LocalStatusIT {
    @TempDir
    Path folder;

    private static String display(String id, String keys) {
        return "displays: [{id: %s, size: 16x2, simulated: true, %s}]".formatted(id, keys);
    }

    private String configure(String yaml) throws IOException {
        Files.writeString(folder.resolve("config.yaml"), "state_dir: .\n" + yaml);
        return yaml;
    }

    private String status(int exit, String... rest) {
        return InThisJvm.run(
                exit,
                new byte[0],
                Stream.concat(Stream.of("status", "-c", folder + "/config.yaml"), Stream.of(rest))
                        .toArray(String[]::new));
    }

    @Test
    void showsTheScreenAndEachReadingsReason() throws IOException {
        Files.writeString(folder.resolve("probe"), "{\"id\": 2, \"t\": 21}");
        try (StandIn home = new StandIn().set("climate.hall", "heat", "{temperature: 20}");
                Running _ = new Running(folder, configure(home.yaml() + display("d", """
                        values: {t: {file: probe, field: t}, other: {file: probe, where: {id: 1}, field: t},
                                 target: {entity: climate.hall, attribute: target}},
                        pages: {main: ["{t} {other} {target}"]}""")))) {
            Eventually.holds(() -> assertThat(status(0))
                    .contains(
                            "d: ok. Check the readings other, target",
                            "│21 -- --        │",
                            "No file has matched where: \"id\" was \"2\", not \"1\".",
                            "climate.hall has no attribute \"target\" just now; it has temperature."));
            assertThat(status(0, "--json", "d")).startsWith("{").contains("\"online\":true", "\"t\":\"ok\"");
            assertThat(status(1, "e")).contains("has no display e; it has d.");
        }
        assertThat(status(1)).contains("No agent answers");
        assertThat(folder.resolve("d.sock")).doesNotExist();
    }

    @Test
    void followsAReloadInAFolderWithALongPathAndTakesNothingIn() throws IOException {
        folder = Files.createDirectory(folder.resolve("long".repeat(30)));
        try (Running running = new Running(folder, configure(display("a", "pages: {p: [one]}")))) {
            running.reload(folder, configure(display("b", "pages: {p: [two]}")));
            try (UnixSocket client = UnixSocket.connect(folder.resolve("b.sock"))) {
                client.write("three\n");
            } catch (IOException alreadyAnswered) {
                // The agent closes the connection without reading.
            }
            Eventually.holds(() -> assertThat(status(0)).contains("b: ok", "│two "));
            assertThat(folder.resolve("a.sock")).doesNotExist();
        }
    }

    @Test
    void agentsThatShareAFolderAreToldApart() throws IOException {
        try (Running _ = new Running(folder, display("a", "pages: {p: [one]}"))) {
            String second = configure(display("b", "pages: {p: [two]}"));
            assertThat(status(1)).contains("No agent answers");
            try (Running _ = new Running(folder, second)) {
                Eventually.holds(() -> assertThat(status(0)).contains("│two ").doesNotContain("│one "));
            }
        }
    }

    @Test
    void systemdHearsOfTroubleAndItsEndAndAKilledAgentIsNotRunning() throws Exception {
        String yaml = configure(display("d", "values: {t: {file: probe, every: 1}}, pages: {p: ['{t}']}"));
        String name = folder.resolve("notify").toString();
        try (NotifySocket systemd = new NotifySocket(name);
                Launched agent = new Launched(Map.of("NOTIFY_SOCKET", name), "run", "-c", folder + "/config.yaml")) {
            Eventually.holds(
                    () -> assertThat(systemd.received())
                            .endsWith(
                                    "STATUS=Driving d (simulated). Trouble on d: Check the readings t; lcd-agent status says why."));
            Files.writeString(folder.resolve("probe"), "7");
            Eventually.holds(() -> assertThat(systemd.received()).endsWith("STATUS=Driving d (simulated)"));
            agent.process().destroyForcibly().waitFor();
        }
        assertThat(folder.resolve("d.sock")).exists();
        assertThat(status(1)).contains("No agent answers");
        try (Running _ = new Running(folder, yaml)) {
            Eventually.holds(() -> assertThat(status(0)).contains("│7 "));
        }
    }
}
