package lcdagent.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the configuration goes. The files beside it get unused names, so the final rename changes all or nothing, and
 * the backup still names its own password file.
 *
 * @param readers who may read the files besides their owner
 */
record Destination(Path file, @Nullable GroupPrincipal readers) {
    /** Fails before the first question, not after the last. */
    void checkWritable() {
        Path folder = requireNonNullElse(file.toAbsolutePath().getParent(), file);
        if (Files.exists(file, NOFOLLOW_LINKS) && !Files.isRegularFile(file)) {
            throw new SetupException(file + " is not a file; name one with --config.");
        }
        if (Files.notExists(folder)) {
            throw new SetupException("The folder " + folder + " does not exist; create it, or correct --config.");
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new SetupException("The user " + System.getProperty("user.name") + " cannot write in " + folder
                    + "; use sudo, or name another file with --config.");
        }
    }

    /** The name, or else the first of name.2, name.3 and so on that nothing beside the configuration has. */
    String freeName(String name) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? name : name + "." + n)
                .filter(it -> !Files.exists(file.resolveSibling(it), NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the backup, if a file was replaced. */
    Optional<Path> save(String yaml, Map<String, byte[]> beside) {
        List<Path> made = new ArrayList<>();
        try {
            for (Map.Entry<String, byte[]> other : beside.entrySet()) {
                create(file.resolveSibling(other.getKey()), other.getValue(), made);
            }
            Path target = file;
            Path backup = null;
            if (Files.exists(file)) {
                target = file.toRealPath();
                backup = file.resolveSibling(freeName(file.getFileName() + ".bak"));
                create(backup, Files.readAllBytes(file), made);
            }
            Path draft = target.resolveSibling(
                    target.getFileName() + "." + ProcessHandle.current().pid() + ".new");
            create(draft, yaml.getBytes(UTF_8), made);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return Optional.ofNullable(backup);
        } catch (IOException e) {
            made.forEach(path -> path.toFile().delete());
            throw new SetupException(file + " cannot be written (" + e + "); check the free space, or use sudo.");
        }
    }

    /** Others cannot read the file at any moment, even before it is written. */
    private void create(Path path, byte[] content, List<Path> made) throws IOException {
        made.add(Files.createFile(
                path, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))));
        if (readers != null) {
            Files.getFileAttributeView(path, PosixFileAttributeView.class).setGroup(readers);
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r-----"));
        }
        Files.write(path, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    }
}
