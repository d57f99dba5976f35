package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.testing.Launched;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on a configuration with Home Assistant's entities. */
class EntityCommandsIT {
    @TempDir
    Path folder;

    @AutoClose
    private final StandIn home = new StandIn()
            .set("sensor.garden_outside", "12.3")
            .set("sensor.inside_humidity", "40")
            .set("light.desk", "on")
            .set("climate.hall", "heat", "{temperature: 20}");

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(folder.resolve("config.yaml"), home.yaml() + """
                state_dir: .
                displays:
                  - id: d
                    size: 16x2
                    simulated: true
                    values:
                      mode: {entity: climate.hall}
                      target: {entity: climate.hall, attribute: target}
                    pages:
                      main:
                        - "{{ states('sensor.outside') }} {{ states('light.dsek') }}"
                        - "{mode} {target} {{ state_attr('climate.hall', 'target') + 1 }}"
                """);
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
                .contains("Home Assistant: " + home.url(), "Value target: climate.hall, attribute target")
                .contains("Entities: climate.hall, light.dsek, sensor.outside")
                .doesNotContain(StandIn.TOKEN);
        assertThat(run(0, "preview", "sensor.outside=12.3", "climate.hall=heat", "climate.hall.target=21"))
                .contains("│12.3 --         │", "│heat 21 22      │", "sensor.outside = 12.3")
                .contains("light.dsek: no sample gives it; add light.dsek=");
        assertThat(home.logins()).isZero();
    }

    @Test
    void doctorNamesWhatIsMissingWithTheNearest() {
        assertThat(run(1, "doctor", "--seconds", "0"))
                .contains(
                        "accepts the token",
                        "ok      climate.hall is \"heat\".",
                        "climate.hall has no attribute \"target\" just now; it has temperature.",
                        "no entity light.dsek; the nearest is light.desk.",
                        "no entity sensor.outside; the nearest is sensor.garden_outside.",
                        "Problems to fix: 3.");
        home.replaceToken("another");
        assertThat(run(1, "doctor", "--seconds", "0")).contains("refused the token", "Problems to fix: 1.");
        assertThat(home.refusedLogins()).isOne();
    }

    @Test
    void neitherTheDebugLogNorTheStateFileHasTheTokenOrAnEntity() throws Exception {
        try (Launched agent = new Launched(Map.of("LCD_AGENT_LOG", "debug"), "run", "-c", folder + "/config.yaml")) {
            agent.awaitOutput("Home Assistant has no entity light.dsek, sensor.outside;");
            home.replaceToken("another");
            agent.awaitOutput("refused the token");
            agent.process().destroy();
            agent.process().waitFor();
            assertThat(agent.output()).doesNotContain(StandIn.TOKEN);
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> !file.endsWith("config.yaml")))
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("heat"));
        }
    }
}
