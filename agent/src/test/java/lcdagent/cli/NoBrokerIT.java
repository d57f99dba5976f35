package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on a configuration with sources and no broker. */
class NoBrokerIT {
    @TempDir
    Path folder;

    @AutoClose
    private final WebServer web = new WebServer(WebServer.ok("{\"temp\": 21.5, \"wind\": 3}"));

    NoBrokerIT() throws IOException {}

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(folder.resolve("config.yaml"), """
                state_dir: .
                displays:
                  - id: d
                    size: 16x2
                    simulated: true
                    values:
                      temp: {url: "%1$s", field: temp}
                      wind: {url: "%1$s", field: wind}
                      rain: {url: "%1$s", field: rain}
                      probe: {file: absent}
                      vpn: {command: echo active}
                      twice: {template: "{{ wind * 2 }}"}
                    pages: {main: ["{temp} {wind} {vpn}", "{{ interface('absent0').ip }}"]}
                """.formatted(web.url("/now?key=secret")));
    }

    private String run(int status, String command, String... rest) {
        return InThisJvm.run(
                status,
                new byte[0],
                Stream.concat(Stream.of(command, "-c", folder + "/config.yaml"), Stream.of(rest))
                        .toArray(String[]::new));
    }

    @Test
    void checkAndPreviewReachNothing() {
        assertThat(run(0, "check"))
                .contains("Broker: none", "Value temp: " + web.url("") + ", field temp, every 60 s")
                .doesNotContain("secret", "Topics");
        assertThat(run(0, "preview", "temp={\"temp\": 1, \"wind\": 2}"))
                .contains(
                        "│1 2 --          │",
                        "vpn: no sample gives it; add vpn=PAYLOAD",
                        "The figure ip of absent0 is missing: no interface");
        assertThat(run(0, "preview", "wind={\"wind\": 2}")).contains("twice = 4");
        assertThat(run(0, "preview", "twice=7")).contains("twice = 7");
        assertThat(web.requests).isEmpty();
    }

    @Test
    void doctorTriesEachSourceOnce() {
        assertThat(run(1, "doctor", "--seconds", "0"))
                .contains(
                        "ok      d: the value temp, from " + web.url("") + ", is \"21.5\".",
                        "ok      d: the value vpn, from a command, is \"active\".",
                        "has no \"rain\"; it has temp, wind.",
                        "absent does not exist; check the path.",
                        "Problems to fix: 2.")
                .doesNotContain("secret");
        assertThat(web.requests).hasSize(1);
    }

    @Test
    void aCommandThatNeedsABrokerSaysSo() {
        assertThat(Stream.of(run(2, "watch"), run(2, "send", "d", "hi"), run(2, "forget", "d")))
                .allMatch(output -> output.contains("This command needs a broker"))
                .allMatch(output -> output.contains("sudo apt install mosquitto"));
    }
}
