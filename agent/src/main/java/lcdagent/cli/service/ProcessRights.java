package lcdagent.cli.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;
import lcdagent.cli.terminal.Programs;

/** The rights of this process, as the kernel and logind tell them. In a trial, these are the service's rights. */
final class ProcessRights implements Rights {
    @Override
    public Access access(Path path, AccessMode mode) {
        try {
            path.getFileSystem().provider().checkAccess(path, mode);
            return Access.ALLOWED;
        } catch (AccessDeniedException e) {
            return Access.DENIED_BY_MODE;
        } catch (IOException e) {
            // Files.exists would call a device missing if the sandbox does not allow that device.
            return node(path).isPresent() ? Access.DENIED_BY_SANDBOX : Access.MISSING;
        }
    }

    @Override
    public Optional<Node> node(Path path) {
        try {
            PosixFileAttributes file = Files.readAttributes(path, PosixFileAttributes.class);
            return Optional.of(new Node(file.owner().getName(), file.group().getName(), file.permissions()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    @Override
    public String user() {
        return System.getProperty("user.name");
    }

    @Override
    public Path home() {
        return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
    }

    @Override
    public boolean hasPrivateTmp() {
        return procFile("mountinfo").contains("/systemd-private-");
    }

    @Override
    public boolean isSandboxed() {
        return procFile("status").contains("NoNewPrivs:\t1");
    }

    @Override
    public boolean logindAllows(String action) {
        String logind = "org.freedesktop.login1";
        return Programs.output("busctl", "call", logind, "/org/freedesktop/login1", logind + ".Manager", "Can" + action)
                .equals(Optional.of("s \"yes\""));
    }

    /** Returns one of the kernel's files about this process, or empty text on a system that has none. */
    static String procFile(String name) {
        try {
            return Files.readString(Path.of("/proc/self", name), ISO_8859_1);
        } catch (IOException e) {
            return "";
        }
    }
}
