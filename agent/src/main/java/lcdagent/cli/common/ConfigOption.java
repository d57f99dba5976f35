package lcdagent.cli.common;

import java.nio.file.Path;
import lcdagent.config.Config;
import lcdagent.host.Host;
import picocli.CommandLine.Option;

/** The option that names the configuration. */
public final class ConfigOption {
    /** The folder of the installed service's configuration. */
    public static final Path SERVICE_FOLDER = Path.of("/etc/lcd-agent");

    public static final Path SERVICE_FILE = SERVICE_FOLDER.resolve("config.yaml");

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "The configuration (default: ${DEFAULT-VALUE}).")
    public Path file = SERVICE_FILE;

    public static boolean isServiceFile(Path file) {
        return file.toAbsolutePath().normalize().equals(SERVICE_FILE);
    }

    public Config load(Host host) {
        return Config.load(file, System.getenv(), host.name());
    }
}
