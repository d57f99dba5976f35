package lcdagent.cli.service;

import static java.nio.file.AccessMode.EXECUTE;
import static java.nio.file.AccessMode.READ;
import static java.nio.file.AccessMode.WRITE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lcdagent.cli.service.Rights.Access;

/** Finds what keeps the service from one path, and the smallest change that lets the service reach that path. */
record PathRemedies(Rights rights) {
    static final Remedy SHARE_TMP = Remedy.add(
            "The service has its own /tmp and /var/tmp, and does not see the files of other programs there."
                    + " Keep the file in another folder, or let the service share /tmp.",
            "PrivateTmp=no");

    private static final String KEEP_ELSEWHERE =
            " Copy the file out of your home, and give its new path. A script belongs in /usr/local/bin.";
    private static final String PLAIN_PATH = "[\\w/.+@-]+";

    /** @param user a user's name, or a shell's expression for one */
    static Remedy runAs(String user, String cause) {
        return new Remedy(
                cause,
                "As a last resort, run the service as yourself. That gives up the sandbox; see docs/security.md:",
                List.of("sudo lcd-agent-run-as " + user),
                List.of());
    }

    boolean isInPrivateTmp(Path path) {
        return (path.startsWith("/tmp") || path.startsWith("/var/tmp")) && rights.hasPrivateTmp();
    }

    Optional<Remedy> toRead(Path path) {
        Access access = rights.access(path, READ);
        if (access == Access.ALLOWED) {
            return Optional.empty();
        }
        if (access == Access.MISSING) {
            return isInPrivateTmp(path) ? Optional.of(SHARE_TMP) : Optional.empty();
        }
        return inHome(path)
                .or(() -> inClosedFolder(path))
                .or(() -> rights.node(path).map(_ -> isDevice(path) ? openDevice(path) : readFile(path)));
    }

    /** Returns a remedy if the path lies inside a home that is closed to the service. */
    Optional<Remedy> toReadInHome(Path path) {
        // The home folder itself is left out, since df can name a folder without entering it.
        return path.getNameCount() > 2 && rights.access(path, READ) == Access.DENIED_BY_MODE
                ? inHome(path)
                : Optional.empty();
    }

    /** Returns a remedy if the service's own home lacks the file, so that {@code ~} probably meant the owner's home. */
    Optional<Remedy> toFindUnderTilde(String name) {
        return rights.isSandboxed() && rights.node(rights.home().resolve(name)).isEmpty()
                ? Optional.of(runAs(
                        "\"$USER\"",
                        "For the service, ~ is " + rights.home() + ", which has no " + name + "." + KEEP_ELSEWHERE))
                : Optional.empty();
    }

    /** A secret can be a credential, which needs no change to the file or to its folder. */
    Optional<Remedy> toReadSecret(Path path) {
        if (closedFolder(path).isEmpty()
                && !(isInPrivateTmp(path) && rights.node(path).isEmpty())) {
            return toRead(path);
        }
        String name = String.valueOf(path.getFileName());
        return Optional.of(Remedy.add(
                "The service cannot reach " + path + ", but systemd can pass that file as a credential."
                        + " In the configuration, write " + name + " in place of the path.",
                "LoadCredential=" + name + ":" + path));
    }

    Optional<Remedy> toWrite(Path file) {
        if (isDevice(file)) {
            return toRead(file);
        }
        boolean exists = rights.node(file).isPresent();
        Path target = exists ? file : requireNonNullElse(file.getParent(), file);
        Access access = rights.access(target, WRITE);
        if (access == Access.ALLOWED || access == Access.MISSING) {
            return Optional.empty();
        }
        return inHome(file).or(() -> inClosedFolder(file)).or(() -> {
            if (access == Access.DENIED_BY_SANDBOX) {
                return Optional.of(allowWriting(target, List.of()));
            }
            // Only the one file is given away, since its folder may well be /etc or /var/log.
            return Optional.of(allowWriting(
                    file,
                    exists
                            ? shareWithGroup(file, "g+w")
                            : List.of("sudo install -g lcd-agent -m 664 /dev/null " + forShell(file))));
        });
    }

    Remedy toSaveStateIn(Path folder) {
        return inHome(folder)
                .or(() -> inClosedFolder(folder))
                .orElseGet(() -> allowWriting(
                        folder,
                        rights.access(folder, WRITE) == Access.DENIED_BY_SANDBOX
                                ? List.of()
                                : List.of("sudo install -d -g lcd-agent -m 775 " + forShell(folder))));
    }

    /** The minus keeps the service starting if the path is ever removed. */
    private Remedy allowWriting(Path path, List<String> commands) {
        return new Remedy(
                "The service may not write to " + path + ".",
                commands,
                rights.isSandboxed() ? List.of("ReadWritePaths=" + forUnit("-" + path)) : List.of());
    }

    private Optional<Remedy> inHome(Path path) {
        if (!path.startsWith("/home") || path.getNameCount() < 2 || !rights.isSandboxed()) {
            return Optional.empty();
        }
        return rights.node(Path.of("/home").resolve(path.getName(1)))
                .map(Rights.Node::owner)
                .filter(owner -> !owner.equals("root"))
                .map(owner -> runAs(
                        owner, path + " is in the home of " + owner + ", and closed to the service." + KEEP_ELSEWHERE));
    }

    private Optional<Path> closedFolder(Path path) {
        return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
                .filter(folder ->
                        rights.node(folder).isPresent() && rights.access(folder, EXECUTE) == Access.DENIED_BY_MODE)
                .findFirst();
    }

    private Optional<Remedy> inClosedFolder(Path path) {
        return closedFolder(path).map(folder -> {
            String cause = "The service may not enter the folder " + folder + ".";
            return joinGroup(folder, GROUP_EXECUTE)
                    .map(setting -> Remedy.add(cause, setting))
                    .orElse(Remedy.explain(cause + " Keep " + path.getFileName()
                            + " in a folder that is open to the user " + rights.user() + "."));
        });
    }

    private Remedy readFile(Path file) {
        if (!rights.user().equals("lcd-agent")
                && rights.node(file).map(Rights.Node::owner).equals(Optional.of("lcd-agent"))) {
            return Remedy.run(
                    file + " still belongs to lcd-agent, and the service now runs as " + rights.user() + ".",
                    "sudo chown " + rights.user() + " " + forShell(file));
        }
        String cause = "The owner and mode of " + file + " keep the service out.";
        return joinGroup(file, GROUP_READ)
                .map(setting -> Remedy.add(cause, setting))
                .orElse(new Remedy(cause, shareWithGroup(file, "g+rX"), List.of()));
    }

    private Remedy openDevice(Path device) {
        String cause = "The service may not open the device " + device + ".";
        List<String> settings = new ArrayList<>();
        if (rights.access(device, READ) == Access.DENIED_BY_MODE) {
            Optional<String> group = joinGroup(device, GROUP_WRITE).or(() -> joinGroup(device, GROUP_READ));
            if (group.isEmpty()) {
                return Remedy.explain(cause + " No group may use the device, so give it one with a udev rule.");
            }
            settings.add(group.get());
        }
        if (rights.isSandboxed()) {
            settings.add("DeviceAllow=" + device + " rw");
        }
        return new Remedy(cause, List.of(), settings);
    }

    /** Returns the setting that puts the service in the path's group, if that group has the permission and is not root's. */
    private Optional<String> joinGroup(Path path, PosixFilePermission permission) {
        return rights.node(path)
                .filter(node ->
                        node.mode().contains(permission) && !node.group().equals("root"))
                .map(node -> "SupplementaryGroups=" + node.group());
    }

    private static List<String> shareWithGroup(Path file, String change) {
        return List.of("sudo chgrp lcd-agent " + forShell(file), "sudo chmod " + change + " " + forShell(file));
    }

    private static boolean isDevice(Path path) {
        return path.startsWith("/dev") && !path.startsWith("/dev/shm");
    }

    private static String forShell(Path path) {
        String text = path.toString();
        return text.matches(PLAIN_PATH) ? text : "'" + text.replace("'", "'\\''") + "'";
    }

    private static String forUnit(String word) {
        return word.matches(PLAIN_PATH)
                ? word
                : "\"" + word.replaceAll("[\"\\\\]", "\\\\$0").replace("%", "%%") + "\"";
    }
}
