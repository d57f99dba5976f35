package lcdagent.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;

class ServiceUnitTest {
    private static final Path LAUNCHER = Path.of("/usr/bin/lcd-agent");

    private static String shipped(String name) throws IOException {
        return Files.readString(Launched.ROOT.resolve("systemd").resolve(name));
    }

    private static ServiceUnit withDropIn(String dropIn) throws IOException {
        return ServiceUnit.parse(shipped("lcd-agent.service") + "\n# /etc/systemd/system/override.conf\n" + dropIn);
    }

    @Test
    void aTrialGetsTheRightsOfTheUnitAndItsDropInsInTheirOrder() throws IOException {
        String trial = withDropIn("[Service]\nPrivateTmp=no\nLoadCredential=token:\\\n# note\n  /etc/token\n")
                .rightsAsDropIn();

        assertThat(trial.lines())
                .containsSubsequence(
                        "[Service]",
                        "User=lcd-agent",
                        "StateDirectory=lcd-agent",
                        "PrivateTmp=yes",
                        "PrivateTmp=no",
                        "LoadCredential=token: /etc/token");
    }

    @Test
    void aTrialRunsNoneOfTheServicesProgramsAndTouchesNoOtherUnit() throws IOException {
        String trial = withDropIn("""
                [Unit]
                OnFailure=reboot.target
                [Service]
                ExecStartPre = /bin/prepare
                ExecStopPost=/bin/tidy
                StandardOutput=null
                ExecPaths=/usr
                """).rightsAsDropIn();

        assertThat(trial)
                .contains("ExecPaths=/usr")
                .doesNotContain("reboot", "/bin/", "Standard", "Type=", "Restart", "Watchdog", "WantedBy", "check");
    }

    @Test
    void onlyTheServicesLauncherAndConfigurationAreTried() throws IOException {
        ServiceUnit packaged = withDropIn("");
        assertThat(packaged.runs(LAUNCHER, Path.of("/etc/lcd-agent/config.yaml")))
                .isTrue();
        assertThat(packaged.runs(LAUNCHER, Path.of("/etc/lcd-agent/draft.yaml")))
                .isTrue();
        assertThat(packaged.runs(LAUNCHER, Path.of("/home/pi/lcd.yaml"))).isFalse();
        assertThat(packaged.runs(Path.of("/home/pi/lcd/bin/lcd-agent"), Path.of("/etc/lcd-agent/config.yaml")))
                .isFalse();

        ServiceUnit moved =
                withDropIn("[Service]\nExecStart=\nExecStart=/usr/bin/lcd-agent run --config=/home/pi/lcd.yaml");
        assertThat(moved.runs(LAUNCHER, Path.of("/home/pi/lcd.yaml"))).isTrue();
    }

    @Test
    void theOwnersDropInUndoesEverySettingOfTheSandbox() throws IOException {
        String unit = shipped("lcd-agent.service");
        String sandbox = "[Service]\n" + unit.substring(unit.indexOf("# The sandbox."));

        assertThat(keys(shipped("no-sandbox.conf"))).hasSizeGreaterThan(20).hasSameElementsAs(keys(sandbox));
    }

    private static List<String> keys(String unit) {
        return ServiceUnit.parse(unit).settings().stream()
                .map(line -> line.substring(0, line.indexOf('=')))
                .toList();
    }
}
