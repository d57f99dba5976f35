package lcdagent.cli.common;

import java.nio.file.Path;
import lcdagent.config.Config;
import lcdagent.host.Host;
import picocli.CommandLine.Option;

/** The option that names the configuration. */
public final class ConfigOption {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The configuration (default: ${DEFAULT-VALUE}).")
    public Path file = Path.of("/etc/lcd-agent/config.yaml");

    public Config load(Host host) {
        return Config.load(file, System.getenv(), host.name());
    }
}
