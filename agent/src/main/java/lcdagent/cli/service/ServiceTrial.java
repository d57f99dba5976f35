package lcdagent.cli.service;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lcdagent.cli.terminal.Programs;
import lcdagent.protocol.Text;

/**
 * Has systemd run one of the agent's commands again, in a temporary unit that has the installed service's own settings.
 * The command then has the service's user, groups, sandbox, variables, credentials and state folder, whatever the
 * owner's drop-ins have made of them.
 */
public final class ServiceTrial {
    private static final String UNIT_PREFIX = "lcd-agent-trial-";
    private static final Path RUNTIME_UNITS = Path.of("/run/systemd/system");
    private static final Path SYSTEM_BUS = Path.of("/run/dbus/system_bus_socket");
    private static final List<String> PASSED_VARIABLES = List.of("NO_COLOR", "LCD_AGENT_LOG");

    /** systemd exits with a status in this range when it cannot set a process up, as when a credential is missing. */
    private static final int FIRST_SETUP_FAILURE = 200;

    private static final int LAST_SETUP_FAILURE = 245;

    private final String unit = UNIT_PREFIX + ProcessHandle.current().pid() + ".service";
    private final Path dropIn = RUNTIME_UNITS.resolve(unit + ".d/service.conf");

    private ServiceTrial() {}

    /** Returns whether this process is the one that systemd started for a trial. */
    static boolean isThisProcess() {
        return isInUnit(UNIT_PREFIX);
    }

    /**
     * Runs a command as the service would run, and returns the command's exit status. Returns nothing if the caller
     * should do the work itself: unless root asks about an installed service's configuration, there is no trial.
     *
     * @param arguments the command and its options, without the configuration
     */
    public static OptionalInt run(Path config, List<String> arguments) throws InterruptedException {
        // A service that runs as root would otherwise start a trial from its reload, or from a trial.
        if (!"root".equals(System.getProperty("user.name"))
                || !Files.isDirectory(RUNTIME_UNITS)
                || isInUnit(ServiceUnit.NAME)
                || isThisProcess()) {
            return OptionalInt.empty();
        }
        Optional<ServiceUnit> service =
                Programs.output("systemctl", "cat", ServiceUnit.NAME).map(ServiceUnit::parse);
        if (service.isEmpty()) {
            return OptionalInt.empty();
        }
        try {
            Path launcher = Path.of(System.getProperty("lcdagent.launcher", "")).toRealPath();
            Path file = config.toAbsolutePath().normalize();
            if (!service.get().runs(launcher, file)) {
                return notTried("the service runs another file or another copy of lcd-agent");
            }
            if (!Files.exists(SYSTEM_BUS)) {
                return notTried("that needs the package dbus");
            }
            List<String> command = new ArrayList<>(List.of(launcher.toString()));
            command.addAll(arguments);
            command.add("--config=" + file);
            return OptionalInt.of(new ServiceTrial().runAs(service.get(), command));
        } catch (IOException e) {
            return notTried("systemd-run could not be used (" + e.getMessage() + ")");
        }
    }

    private static OptionalInt notTried(String reason) {
        System.err.println(Text.escape("This is not tried with the service's user and sandbox, since " + reason + "."));
        return OptionalInt.empty();
    }

    private int runAs(ServiceUnit service, List<String> command) throws IOException, InterruptedException {
        if (show("--property=NeedDaemonReload").equals("yes")) {
            System.err.println(
                    "The service's unit has changed on disk; run sudo systemctl daemon-reload, and try again.");
        } else if (runsWithOlderSettings()) {
            System.err.println(
                    "The service's settings have changed since it started. What follows uses the new settings;"
                            + " the service gets them when you run sudo systemctl restart lcd-agent.");
        }
        System.err.println("Starting again with the service's user and sandbox ...");
        Runtime.getRuntime().addShutdownHook(new Thread(this::end, "end-trial"));
        Files.createDirectories(dropIn.getParent());
        Files.writeString(dropIn, service.rightsAsDropIn());

        // Given both --pty and --pipe, systemd-run makes a terminal only if the caller has one.
        List<String> words = new ArrayList<>(
                List.of("systemd-run", "--quiet", "--wait", "--collect", "--pty", "--pipe", "--unit=" + unit));
        PASSED_VARIABLES.stream()
                .filter(System.getenv()::containsKey)
                .forEach(name -> words.add("--setenv=" + name + "=" + System.getenv(name)));
        // systemd would take a single $ for the start of a variable.
        command.forEach(word -> words.add(word.replace("$", "$$")));
        int status = new ProcessBuilder(words).inheritIO().start().waitFor();
        if (status < FIRST_SETUP_FAILURE || status > LAST_SETUP_FAILURE) {
            return status;
        }
        System.err.println("systemd cannot start a program with the service's settings (status " + status
                + "), so the service cannot start either. For the cause, run: sudo journalctl -u " + unit);
        return 1;
    }

    /** Returns whether a drop-in is newer than the running service. A reload does not apply a drop-in. */
    private static boolean runsWithOlderSettings() {
        String started = show("--timestamp=unix", "--property=ExecMainStartTimestamp");
        if (!started.matches("@\\d+") || show("--property=MainPID").equals("0")) {
            return false;
        }
        long startSeconds = Long.parseLong(started.substring(1));
        return Stream.of(show("--property=DropInPaths").split(" ", -1))
                .anyMatch(path -> TimeUnit.MILLISECONDS.toSeconds(new File(path).lastModified()) > startSeconds);
    }

    /** Returns a property of the service, or "" if this systemd does not know an option. */
    private static String show(String... options) {
        List<String> command = new ArrayList<>(List.of("systemctl", "show", "--value", ServiceUnit.NAME));
        command.addAll(List.of(options));
        return Programs.output(command.toArray(String[]::new)).orElse("");
    }

    /** Stops the unit, which a signal to this process does not reach, and removes the drop-in. */
    private void end() {
        Programs.succeeds("systemctl", "stop", unit);
        dropIn.toFile().delete();
        dropIn.resolveSibling("").toFile().delete();
    }

    private static boolean isInUnit(String nameStart) {
        return ProcessRights.procFile("cgroup").contains("/" + nameStart);
    }
}
