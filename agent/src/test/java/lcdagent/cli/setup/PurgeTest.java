package lcdagent.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PurgeTest {
    @TempDir
    Path root;

    @Test
    void aPurgeRemovesAllThatSetupWroteAndNothingOfTheOwners() throws Exception {
        Path folder = Files.createDirectories(root.resolve("etc/lcd-agent"));
        Destination destination = new Destination(Files.createFile(folder.resolve("config.yaml")), null);
        for (String name : List.of("broker-password", "broker-ca.pem", "ha-token", "ha-ca.pem", "config.yaml.bak")) {
            Files.createFile(folder.resolve(destination.freeName(name)));
            Files.createFile(folder.resolve(destination.freeName(name)));
        }
        Files.createFile(folder.resolve("config.yaml.123.new"));
        Files.createFile(folder.resolve("script.sh"));

        // Every absolute path becomes relative, so that the script touches only the temporary folder.
        String script = Files.readString(Launched.ROOT.resolve("agent/src/package/deb/postrm"))
                .replace(" /", " ./");
        assertThat(script).as("a path that is still absolute").doesNotContainPattern("[\\s\"'=]/");
        Process purge = new ProcessBuilder("sh", "-c", script, "postrm", "purge")
                .directory(root.toFile())
                .start();

        assertThat(purge.waitFor()).isZero();
        assertThat(folder.toFile().list()).containsExactly("script.sh");
    }
}
