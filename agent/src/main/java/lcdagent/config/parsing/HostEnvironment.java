package lcdagent.config.parsing;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * Everything outside a configuration's text that affects its meaning: the file's location, the environment variables,
 * the host name and the model of the board.
 *
 * @param file the configuration file, from whose folder relative paths start
 * @param boardModel the system file that names the model of this computer
 */
public record HostEnvironment(Path file, Map<String, String> variables, String host, Path boardModel) {
    public HostEnvironment(Path file, Map<String, String> variables, String host) {
        this(file, variables, host, Path.of("/proc/device-tree/model"));
    }

    public Path path(Entry entry) {
        try {
            String path = Types.literal("write the path itself").read(entry);
            return path.startsWith("~/") ? home().resolve(path.substring(2)) : file.resolveSibling(path);
        } catch (InvalidPathException e) {
            throw entry.errorExpecting("a path that this system's locale can spell");
        }
    }

    /**
     * Returns the file of the systemd credential with the given name, if the service was started with such a
     * credential.
     */
    public Optional<Path> credential(String name) {
        return variable("CREDENTIALS_DIRECTORY")
                .map(folder -> Path.of(folder).resolve(name))
                .filter(Files::exists);
    }

    public Path stateDir() {
        return variable("STATE_DIRECTORY")
                .map(folders -> Path.of(folders.split(":", -1)[0]))
                .orElseGet(() -> variable("XDG_STATE_HOME")
                        .map(Path::of)
                        .orElse(home().resolve(".local/state"))
                        .resolve("lcd-agent"));
    }

    private Path home() {
        return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
    }

    public Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
    }
}
