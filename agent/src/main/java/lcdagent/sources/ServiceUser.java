package lcdagent.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Chooses the user who runs the configuration's commands when root tries the configuration with a tool such as doctor.
 */
final class ServiceUser {
    private static final List<String> NOBODY = become("nobody", "65534", "65534", "/", "--clear-groups");

    private ServiceUser() {}

    /**
     * Returns the arguments to put before a command so that the command does not run as root. The list is empty if this
     * process is not root.
     */
    static List<String> prefix() {
        if (!"root".equals(System.getProperty("user.name"))) {
            return List.of();
        }
        try {
            return prefix(
                    Files.readAllLines(Path.of("/etc/passwd"), ISO_8859_1),
                    requireNonNullElse(System.getenv("SUDO_USER"), ""));
        } catch (IOException e) {
            return NOBODY;
        }
    }

    /**
     * Returns the arguments that make a command run as the user lcd-agent or, if the package is not installed, as
     * whoever called sudo. If there is neither, as in a container, the agent itself runs as root, so the list is empty.
     */
    static List<String> prefix(List<String> passwd, String sudoUser) {
        // The fields of a line in /etc/passwd are: name, password, user id, group id, comment, home and shell.
        return Stream.of("lcd-agent", sudoUser)
                .flatMap(name -> passwd.stream().filter(line -> line.startsWith(name + ":")))
                .map(line -> line.split(":", -1))
                .filter(user -> user.length == 7 && !user[2].equals("0"))
                .findFirst()
                .map(user -> become(user[0], user[2], user[3], user[5], "--init-groups"))
                .orElse(sudoUser.isEmpty() ? List.of() : NOBODY);
    }

    private static List<String> become(String name, String user, String group, String home, String groups) {
        return List.of(
                "env",
                "HOME=" + home,
                "USER=" + name,
                "LOGNAME=" + name,
                "setpriv",
                "--reuid=" + user,
                "--regid=" + group,
                groups,
                "--no-new-privs",
                "--");
    }
}
