package lcdagent.cli.service;

import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A machine of a few files, seen by a user who owns none of them and is in none of their groups. */
final class FakeRights implements Rights {
    private final Map<Path, Node> nodes = new HashMap<>();
    boolean sandboxed = true;
    boolean hasPowerRule;

    /** Adds a file as ls would list it, such as "rw-r----- root adm /var/log/syslog". */
    void add(String listing) {
        String[] words = listing.split(" ", 4);
        nodes.put(Path.of(words[3]), new Node(words[1], words[2], PosixFilePermissions.fromString(words[0])));
    }

    @Override
    public Access access(Path path, AccessMode mode) {
        if (isBehindClosedFolder(path)) {
            return Access.DENIED_BY_MODE;
        }
        if (!nodes.containsKey(path)) {
            return Access.MISSING;
        }
        if (!othersMay(path, mode)) {
            return Access.DENIED_BY_MODE;
        }
        boolean blocked = path.startsWith("/dev") ? !path.endsWith("null") : mode == AccessMode.WRITE;
        return sandboxed && blocked ? Access.DENIED_BY_SANDBOX : Access.ALLOWED;
    }

    private boolean isBehindClosedFolder(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
                .anyMatch(folder -> nodes.containsKey(folder) && !othersMay(folder, AccessMode.EXECUTE));
    }

    private boolean othersMay(Path path, AccessMode mode) {
        return nodes.get(path).mode().contains(PosixFilePermission.valueOf("OTHERS_" + mode));
    }

    @Override
    public Optional<Node> node(Path path) {
        return Optional.ofNullable(nodes.get(path)).filter(_ -> !isBehindClosedFolder(path));
    }

    @Override
    public String user() {
        return sandboxed ? "lcd-agent" : "pi";
    }

    @Override
    public Path home() {
        return Path.of(sandboxed ? "/var/lib/lcd-agent" : "/home/pi");
    }

    @Override
    public boolean hasPrivateTmp() {
        return sandboxed;
    }

    @Override
    public boolean isSandboxed() {
        return sandboxed;
    }

    @Override
    public boolean logindAllows(String action) {
        return hasPowerRule;
    }
}
