package lcdagent.cli.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lcdagent.cli.common.ConfigOption;

/**
 * The service's unit file together with its drop-ins.
 *
 * @param settings the lines of the [Service] sections, in the order in which systemd applies them
 */
record ServiceUnit(List<String> settings) {
    static final String NAME = "lcd-agent.service";

    /** The settings that say what runs, for how long and where its output goes. All others say what a process may do. */
    private static final Pattern LIFE_CYCLE = Pattern.compile("(Exec(Condition|Start|Reload|Stop)\\w*|Type|Restart\\w*"
            + "|RemainAfterExit|SuccessExitStatus|Watchdog\\w*|Timeout\\w*|RuntimeMaxSec|PIDFile|BusName|Sockets"
            + "|Standard\\w*|TTY\\w*|StartLimit\\w*|FailureAction)\\s*=.*");

    /** Reads the output of {@code systemctl cat}. */
    static ServiceUnit parse(String text) {
        String withoutComments = text.lines()
                .map(String::strip)
                .filter(line -> !line.startsWith("#") && !line.startsWith(";"))
                .collect(Collectors.joining("\n"));
        List<String> settings = new ArrayList<>();
        String section = "";
        for (String line : withoutComments.replace("\\\n", " ").lines().toList()) {
            if (line.startsWith("[")) {
                section = line;
            } else if (section.equals("[Service]") && !line.isEmpty()) {
                settings.add(line);
            }
        }
        return new ServiceUnit(settings);
    }

    /** Returns whether the service starts this launcher, and whether the file is its configuration or lies beside that. */
    boolean runs(Path launcher, Path config) {
        List<String> words = settings.stream()
                .filter(line -> line.matches("ExecStart\\s*=.*"))
                .reduce((_, later) -> later)
                .map(line -> List.of(line.split("[\\s=\"']+")))
                .orElse(List.of());
        return words.contains(launcher.toString())
                && (config.startsWith(ConfigOption.SERVICE_FOLDER) || words.contains(config.toString()));
    }

    /**
     * Returns a drop-in that gives another unit the service's rights. That unit shares a running service's private /tmp,
     * and leaves the service's runtime folder in place when it ends.
     */
    String rightsAsDropIn() {
        return settings.stream()
                .filter(LIFE_CYCLE.asMatchPredicate().negate())
                .collect(Collectors.joining(
                        "\n",
                        "[Unit]\nJoinsNamespaceOf=" + NAME + "\n[Service]\n",
                        "\nRuntimeDirectoryPreserve=yes\n"));
    }
}
