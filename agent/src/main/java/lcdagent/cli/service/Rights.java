package lcdagent.cli.service;

import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;
import java.util.Set;

/** What the service may do. Tests replace the real answers, since nothing is denied to a test that runs as root. */
interface Rights {
    enum Access {
        ALLOWED,
        MISSING,
        /** The owner and mode of the file, or of a folder above the file, forbid the access. */
        DENIED_BY_MODE,
        /** The mode allows the access, but a read-only mount or the list of allowed devices does not. */
        DENIED_BY_SANDBOX
    }

    /** The owner and mode of a file, a folder or a device. */
    record Node(String owner, String group, Set<PosixFilePermission> mode) {}

    Access access(Path path, AccessMode mode);

    /** Returns nothing if the path does not exist, or lies in a folder that the service may not enter. */
    Optional<Node> node(Path path);

    String user();

    /** Returns the folder that {@code ~} stands for in the service's commands. */
    Path home();

    boolean hasPrivateTmp();

    /** Returns whether the service is kept from gaining rights, as sudo would give them. */
    boolean isSandboxed();

    /** Returns whether logind would do this for the service with no password. The action is PowerOff or Reboot. */
    boolean logindAllows(String action);
}
