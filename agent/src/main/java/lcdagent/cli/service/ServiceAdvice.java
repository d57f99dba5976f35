package lcdagent.cli.service;

import java.nio.file.AccessMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import lcdagent.cli.common.ConfigOption;
import lcdagent.config.Config;
import lcdagent.config.ConfigException;
import lcdagent.config.parsing.Mistake;
import lcdagent.host.Host;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Source;
import lcdagent.sources.CommandRunner;

/** Says which of the service's limits is behind a failure, and how to lift that limit. It runs nothing to find out. */
public final class ServiceAdvice {
    private static final Remedy NO_SUDO =
            PathRemedies.runAs("\"$USER\"", "sudo does not work in the service's sandbox.");
    private static final Remedy PERHAPS_THE_OWNER = PathRemedies.runAs(
            "\"$USER\"",
            "Try the command in your own terminal. If it fails there too, correct the command."
                    + " If it works there, it needs your home, your groups or your session.");

    private static final String POWER_RULE = "/usr/share/lcd-agent/lcd-agent-power.rules";
    private static final String SYSTEMCTL = "systemctl (-\\S+ )*";
    private static final String REBOOT = SYSTEMCTL + "reboot|reboot";
    private static final String POWER_OFF = SYSTEMCTL + "poweroff|poweroff|shutdown";

    private final Rights rights;
    private final PathRemedies paths;

    ServiceAdvice(Rights rights) {
        this.rights = rights;
        paths = new PathRemedies(rights);
    }

    /** Returns nothing outside a {@link ServiceTrial}, since only there does this process have the service's rights. */
    public static Optional<ServiceAdvice> inTrial() {
        return ServiceTrial.isThisProcess() ? Optional.of(new ServiceAdvice(new ProcessRights())) : Optional.empty();
    }

    public String user() {
        return rights.user();
    }

    /** Loads the configuration. In a trial, a mistake about a file that the service cannot read is followed by the remedy. */
    public static Config load(ConfigOption option, Host host) {
        try {
            return option.load(host);
        } catch (ConfigException e) {
            throw inTrial().map(advice -> advice.withRemedies(e)).orElse(e);
        }
    }

    ConfigException withRemedies(ConfigException failure) {
        List<Mistake> lines = new ArrayList<>();
        for (Mistake mistake : failure.mistakes()) {
            lines.add(mistake);
            // A mistake with no line is about the configuration file itself, which cannot be a credential.
            CommandText.pathsIn(mistake.problem()).stream()
                    .flatMap(path -> (mistake.line() == 0 ? paths.toRead(path) : paths.toReadSecret(path)).stream())
                    .flatMap(remedy -> remedy.lines().stream())
                    .forEach(line -> lines.add(new Mistake(mistake.file(), 0, 0, "", "  " + line)));
        }
        return new ConfigException(lines);
    }

    public Optional<Remedy> forFile(Source.File file) {
        return paths.toRead(Path.of(file.path()));
    }

    /** Returns whether the service is forbidden to read the file. A file that is only missing may yet appear. */
    public boolean isDenied(Source.File file) {
        return rights.access(Path.of(file.path()), AccessMode.READ) == Rights.Access.DENIED_BY_MODE;
    }

    public Remedy forStateFolder(Path folder) {
        return paths.toSaveStateIn(folder.toAbsolutePath());
    }

    /** Returns the remedies for a command that failed or complained, from the paths in its text and in its complaint. */
    public List<Remedy> forCommand(Source.Program program, CommandRunner.Exit exit) {
        CommandText command = CommandText.of(program);
        if (command.runs("sudo") && rights.isSandboxed()) {
            return List.of(NO_SUDO);
        }
        String complaint = exit.errors().isBlank() ? Text.decode(exit.output()) : exit.errors();
        Set<Path> written = new LinkedHashSet<>(command.redirectedTo());
        complaint
                .lines()
                .filter(line -> line.contains("Read-only file system"))
                .forEach(line -> written.addAll(CommandText.pathsIn(line.substring(programNameEnd(line)))));
        Set<Path> named = new LinkedHashSet<>(CommandText.pathsIn(command.text() + "\n" + complaint));
        if (command.runs("vcgencmd") && rights.node(Path.of("/dev/vcio_gencmd")).isEmpty()) {
            named.add(Path.of("/dev/vcio"));
        }
        List<Remedy> remedies = Stream.concat(
                        named.stream().map(path -> written.contains(path) ? paths.toWrite(path) : paths.toRead(path)),
                        command.readUnderHome().stream().map(paths::toFindUnderTilde))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        boolean gaveNothing = exit.status() != 0 && exit.output().length == 0;
        return remedies.isEmpty() && gaveNothing && rights.isSandboxed() ? List.of(PERHAPS_THE_OWNER) : remedies;
    }

    /** An error usually starts with the program's own name and a colon, as in "/bin/sh: 1: cannot create /srv/log". */
    private static int programNameEnd(String line) {
        int colon = line.indexOf(": ");
        return colon == line.lastIndexOf(": ") ? 0 : colon;
    }

    /** Returns what can be told to be in a command's way without running the command. */
    public List<Remedy> beforeRunning(Source.Program program) {
        CommandText command = CommandText.of(program);
        List<Remedy> remedies = new ArrayList<>();
        if (command.runs("sudo") && rights.isSandboxed()) {
            remedies.add(
                    command.runs("sudo (-\\S+ )*(/\\S*/)?(" + POWER_OFF + "|" + REBOOT + ")")
                            ? powerRule("sudo does not work in the service's sandbox, so leave it out."
                                    + " A polkit rule lets the service shut down and reboot.")
                            : NO_SUDO);
        }
        if ((command.runs(POWER_OFF) && !rights.logindAllows("PowerOff"))
                || (command.runs(REBOOT) && !rights.logindAllows("Reboot"))) {
            remedies.add(powerRule("The service may not shut down or reboot without a polkit rule."));
        }
        List<Path> named = CommandText.pathsIn(command.text());
        if (named.stream().anyMatch(paths::isInPrivateTmp)) {
            remedies.add(PathRemedies.SHARE_TMP);
        }
        named.forEach(path -> paths.toReadInHome(path).ifPresent(remedies::add));
        command.readUnderHome().forEach(name -> paths.toFindUnderTilde(name).ifPresent(remedies::add));
        return remedies;
    }

    private Remedy powerRule(String cause) {
        String copy = "sudo cp " + POWER_RULE + " /etc/polkit-1/rules.d/";
        String rename = "sudo sed -i 's/\"lcd-agent\"/\"" + user() + "\"/' /etc/polkit-1/rules.d/lcd-agent-power.rules";
        return user().equals("lcd-agent")
                ? Remedy.run(cause, "sudo apt install polkitd", copy)
                : Remedy.run(cause, "sudo apt install polkitd", copy, rename);
    }
}
