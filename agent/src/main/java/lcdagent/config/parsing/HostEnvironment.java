package lcdagent.config.parsing;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What a configuration's meaning depends on outside its text.
 *
 * @param file relative paths start from its folder
 * @param boardModel the file that names the board that this runs on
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

    /** The unit's systemd credential of this name. */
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
