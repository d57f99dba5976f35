package lcdagent.cli;

import java.nio.file.Path;
import lcdagent.config.Config;
import lcdagent.screen.pages.Host;
import picocli.CommandLine.Option;

/** The option that names the configuration. */
final class ConfigOption {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The configuration (default: ${DEFAULT-VALUE}).")
    Path file = Path.of("/etc/lcd-agent/config.yaml");

    Config load(Host host) {
        return Config.load(file, System.getenv(), host.name());
    }
}
