package lcdagent.cli.common;

import java.nio.file.Path;
import lcdagent.config.Config;
import lcdagent.host.Host;
import picocli.CommandLine.Option;

/** The option that names the configuration. */
public final class ConfigOption {
    /** The configuration of the installed service. */
    public static final Path SERVICE_FILE = Path.of("/etc/lcd-agent/config.yaml");

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The configuration (default: ${DEFAULT-VALUE}).")
    public Path file = SERVICE_FILE;

    public Config load(Host host) {
        return Config.load(file, System.getenv(), host.name());
    }
}
