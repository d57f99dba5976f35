package lcdagent.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.testing.Launched;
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
}
