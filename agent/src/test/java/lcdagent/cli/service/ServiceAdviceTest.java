package lcdagent.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.config.ConfigException;
import lcdagent.config.parsing.Mistake;
import lcdagent.screen.readings.Source;
import lcdagent.sources.CommandRunner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceAdviceTest {
    private static final String POWER_RULE =
            "sudo apt install polkitd; sudo cp /usr/share/lcd-agent/lcd-agent-power.rules /etc/polkit-1/rules.d/";

    private final FakeRights rights = new FakeRights();
    private final ServiceAdvice advice = new ServiceAdvice(rights);

    @BeforeEach
    void addFiles() {
        Stream.of(
                        "rwxr-xr-x root root /bin/sh",
                        "rwx------ pi pi /home/pi",
                        "rwx------ root root /root",
                        "rwxr-xr-x root root /srv",
                        "rwxrwxrwx root root /srv/open",
                        "rw-r--r-- root root /srv/public",
                        "rw------- root root /srv/private",
                        "rw------- root root /srv/it's private",
                        "rw-r----- root adm /srv/log",
                        "rwxr-x--- root mpd /srv/mpd",
                        "rw-rw-rw- root root /dev/null",
                        "rw-rw---- root dialout /dev/ttyUSB0",
                        "rw-rw-rw- root video /dev/vcio",
                        "rw------- root root /dev/hidraw0")
                .forEach(rights::add);
    }

    /** Joins what the owner would copy. */
    private static String steps(List<Remedy> remedies) {
        return remedies.stream()
                .flatMap(remedy -> Stream.concat(remedy.commands().stream(), remedy.settings().stream()))
                .collect(Collectors.joining("; "));
    }

    private String afterFailure(String command, String errors) {
        return steps(
                advice.forCommand(Source.Program.shell(command, "/"), new CommandRunner.Exit(1, new byte[0], errors)));
    }

    private String beforeRunning(String command) {
        return steps(advice.beforeRunning(Source.Program.shell(command, "/")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /tmp/level        | PrivateTmp=no
            /srv/private      | sudo chgrp lcd-agent /srv/private; sudo chmod g+rX /srv/private
            /srv/it's private | sudo chgrp lcd-agent '/srv/it'\\''s private'; sudo chmod g+rX '/srv/it'\\''s private'
            /srv/log          | SupplementaryGroups=adm
            /srv/mpd/state    | SupplementaryGroups=mpd
            /home/pi/level    | sudo lcd-agent-run-as pi
            /root/level       | ``
            /srv/public       | ``
            /srv/misspelt     | ``
            """)
    void aFileGetsTheSmallestChangeThatOpensIt(String path, String steps) {
        assertThat(steps(advice.forFile(new Source.File(path)).stream().toList()))
                .isEqualTo(steps);
    }

    @Test
    void onlyAForbiddenFileFailsTheCheck() {
        assertThat(Stream.of("/srv/private", "/root/level", "/srv/public", "/srv/later", "/tmp/level")
                        .filter(path -> advice.isDenied(new Source.File(path))))
                .containsExactly("/srv/private", "/root/level");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cat /tmp/level 2>/dev/null | ``                                                  | PrivateTmp=no
            meter.py              | could not open port /dev/ttyUSB0: Permission denied      | SupplementaryGroups=dialout; DeviceAllow=/dev/ttyUSB0 rw
            echo 1 >/dev/ttyUSB0  | ``                                                       | SupplementaryGroups=dialout; DeviceAllow=/dev/ttyUSB0 rw
            cat /dev/hidraw0      | ``                                                       | ``
            vcgencmd measure_temp | Can't open device file: /dev/vcio_gencmd                 | DeviceAllow=/dev/vcio rw
            save.sh               | /bin/sh: 1: cannot create /srv/open/a: Read-only file system | ReadWritePaths=-/srv/open
            save.py               | OSError: [Errno 30] Read-only file system: '/srv/open/a' | ReadWritePaths=-/srv/open
            date >/srv/stamp      | ``                                                       | sudo install -g lcd-agent -m 664 /dev/null /srv/stamp; ReadWritePaths=-/srv/stamp
            date >> /srv/public   | ``                                                       | sudo chgrp lcd-agent /srv/public; sudo chmod g+w /srv/public; ReadWritePaths=-/srv/public
            /home/pi/script       | /bin/sh: 1: /home/pi/script: Permission denied           | sudo lcd-agent-run-as pi
            sudo cat /srv/private | ``                                                       | sudo lcd-agent-run-as "$USER"
            mocp -i               | The server is not running!                               | sudo lcd-agent-run-as "$USER"
            curl http://nas/tmp/a | ``                                                       | sudo lcd-agent-run-as "$USER"
            """)
    void aFailedCommandGetsAdviceOnThePathsThatItNames(String command, String errors, String steps) {
        assertThat(afterFailure(command, errors)).isEqualTo(steps);
    }

    @Test
    void aStatusThatComesWithAReadingNeedsNoAdvice() {
        CommandRunner.Exit inactive = new CommandRunner.Exit(3, "inactive".getBytes(UTF_8), "");
        assertThat(advice.forCommand(Source.Program.shell("systemctl is-active mpd", "/"), inactive))
                .isEmpty();
    }

    @Test
    void withNoSandboxTheSandboxIsNotBlamed() {
        rights.sandboxed = false;
        assertThat(afterFailure("sudo cat /tmp/level", "")).isEmpty();
        assertThat(beforeRunning("sudo cat /tmp/level")).isEmpty();
        assertThat(afterFailure("cat /dev/ttyUSB0", "")).isEqualTo("SupplementaryGroups=dialout");
        assertThat(beforeRunning("systemctl reboot")).contains("s/\"lcd-agent\"/\"pi\"/");
    }

    @Test
    void aFileThatTheServiceMadeAsItsOwnUserIsHandedToTheOwner() {
        rights.sandboxed = false;
        rights.add("rw------- lcd-agent lcd-agent /srv/open/stamp");
        assertThat(afterFailure("touch /srv/open/stamp", "")).isEqualTo("sudo chown pi /srv/open/stamp");
    }

    @Test
    void sudoTmpAndShuttingDownAreWarnedOfBeforehand() {
        assertThat(beforeRunning("true && /usr/bin/sudo smartctl -A")).isEqualTo("sudo lcd-agent-run-as \"$USER\"");
        assertThat(beforeRunning("cat /tmp/level")).isEqualTo("PrivateTmp=no");
        assertThat(List.of("systemctl poweroff", "sync; systemctl -i reboot", "shutdown -h now", "sudo poweroff"))
                .allSatisfy(command -> assertThat(beforeRunning(command)).isEqualTo(POWER_RULE));
        assertThat(List.of("grep -c sudo /srv/public", "last reboot", "cat /run/reboot-required", "reboot-check"))
                .allSatisfy(command -> assertThat(beforeRunning(command)).isEmpty());

        rights.hasPowerRule = true;
        assertThat(beforeRunning("systemctl poweroff")).isEmpty();
    }

    @Test
    void aScriptInAHomeIsWarnedOfBeforehand() {
        assertThat(beforeRunning("python3 /home/pi/meter.py")).isEqualTo("sudo lcd-agent-run-as pi");
        assertThat(List.of("~/meter.py", "python3 \"$HOME/meter.py\"", "cat ${HOME}/meter.py"))
                .allSatisfy(command -> assertThat(advice.beforeRunning(Source.Program.shell(command, "/")))
                        .singleElement()
                        .extracting(Remedy::cause)
                        .asString()
                        .startsWith("For the service, ~ is /var/lib/lcd-agent, which has no meter.py."));

        rights.add("rw-r--r-- root root /var/lib/lcd-agent/level");
        assertThat(List.of("df -h /home/pi", "cat ~/level", "date > ~/stamp", "date >\"$HOME/stamp\"", "echo a~/b"))
                .allSatisfy(command -> assertThat(beforeRunning(command)).isEmpty());

        rights.sandboxed = false;
        assertThat(beforeRunning("~/meter.py")).isEmpty();
    }

    @Test
    void givingUpTheSandboxComesAfterTheSafeFix() {
        assertThat(advice.forFile(new Source.File("/home/pi/level"))
                        .orElseThrow()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("Copy the file out of your home"),
                        line -> assertThat(line).startsWith("As a last resort"),
                        line -> assertThat(line).isEqualTo("  sudo lcd-agent-run-as pi"));
    }

    @Test
    void aStateFolderIsMadeAndOpened() {
        assertThat(steps(List.of(advice.forStateFolder(Path.of("/srv/100% lcd")))))
                .isEqualTo("sudo install -d -g lcd-agent -m 775 '/srv/100% lcd'; ReadWritePaths=\"-/srv/100%% lcd\"");
        assertThat(steps(List.of(advice.forStateFolder(Path.of("/srv/open"))))).isEqualTo("ReadWritePaths=-/srv/open");
    }

    @Test
    void aSecretThatCannotBeReadIsFollowedByItsRemedy() {
        ConfigException failure = new ConfigException(List.of(
                new Mistake("config.yaml", 2, 0, "token_file", "/root/token cannot be read; grant that"),
                new Mistake("config.yaml", 3, 0, "password_file", "/srv/private cannot be read; grant that")));

        assertThat(advice.withRemedies(failure).getMessage())
                .containsSubsequence(
                        "config.yaml:2: token_file: ",
                        "write token in place of the path",
                        "\n    [Service]\n    LoadCredential=token:/root/token\n",
                        "config.yaml:3: password_file: ",
                        "\n    sudo chgrp lcd-agent /srv/private\n");
    }
}
