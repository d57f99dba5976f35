package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lcdagent.sources.Fetching.AMPLE;
import static lcdagent.sources.Fetching.BRIEF;
import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Eventually;
import lcdagent.testing.Logs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandRunnerTest {
    @TempDir
    Path folder;

    private Source.Program shell(String text) {
        return Source.Program.shell(text, folder.toString());
    }

    private Fetcher command(String text) {
        return Fetching.command(shell(text));
    }

    /** A zombie has no command, and is init's to reap. */
    private void assertEnded(String pid) {
        Eventually.holds(() -> assertThat(ProcessHandle.of(Long.parseLong(pid.strip()))
                        .flatMap(process -> process.info().command()))
                .isEmpty());
    }

    @Test
    void whatItPrintsIsThePayloadWhateverItsStatus() throws Exception {
        assertThat(text(command("echo inactive; exit 3"))).isEqualTo("inactive");
        assertThat(text(command("printf 'a\\n\\n'"))).isEqualTo("a\n");
        assertThat(text(command("true"))).isEmpty();
        assertThat(text(command("head -c 1048576 /dev/zero"))).hasSize(1 << 20);
    }

    @Test
    void whatAKilledCommandPrintedIsNoPayload() throws Exception {
        assertThat(failure(command("printf 2; kill -KILL $$")))
                .hasMessage("The command was ended by signal 9; see the agent's log.");
        assertThat(failure(command("sh -c 'printf 2; kill -TERM $$'; exit $?"))).hasMessageContaining("signal 15");
        for (int status : List.of(1, 128, 141, 192, 255)) {
            assertThat(text(command("printf 2; exit " + status))).isEqualTo("2");
        }
    }

    /** The lines that three polls of the command log. Each poll must give this reading. */
    private List<String> logOfThreePolls(String script, String reading) throws Exception {
        Fetcher fetcher = command(script);
        String log = Logs.during(() -> {
            for (int poll = 0; poll < 3; poll++) {
                assertThat(text(fetcher)).isEqualTo(reading);
            }
        });
        return log.lines().filter(line -> line.contains("test: ")).toList();
    }

    @Test
    void aComplaintBesideAReadingIsLoggedOnce() throws Exception {
        assertThat(logOfThreePolls("whoo | wc -l", "0"))
                .singleElement()
                .asString()
                .contains("WARN", "whoo", "not found");
        assertThat(logOfThreePolls("echo try $$ >&2", ""))
                .singleElement()
                .asString()
                .contains("WARN", "try");
        assertThat(logOfThreePolls("echo VCHI failed; exit 255", "VCHI failed"))
                .singleElement()
                .asString()
                .contains("INFO", "status 255", "VCHI failed");
        assertThat(logOfThreePolls("true", "")).isEmpty();
    }

    @Test
    void aComplaintIsLoggedAgainAfterACleanRun() throws Exception {
        assertThat(logOfThreePolls("echo 1; rm clean 2>/dev/null || { touch clean; echo busy >&2; }", "1"))
                .hasSize(2);
    }

    @Test
    void aListRunsWithNoShell() throws Exception {
        assertThat(text(Fetching.command(new Source.Program(List.of("echo", "$HOME; *"), "/"))))
                .isEqualTo("$HOME; *");
        assertThat(failure(Fetching.command(new Source.Program(List.of("./absent"), folder.toString()))))
                .hasMessage("The command was not found; install it, or give its whole path.");
    }

    @Test
    void itRunsInItsFolderWithNothingToRead() throws Exception {
        Files.writeString(folder.resolve("here"), "yes");
        assertThat(text(command("cat; cat here"))).isEqualTo("yes");
        assertThat(failure(command("./here"))).hasMessage("The command cannot be run; check its permissions.");
        assertThat(failure(Fetching.command(
                        Source.Program.shell("true", folder.resolve("gone").toString()))))
                .hasMessageContaining("could not be started");
    }

    @Test
    void itsErrorTextIsForTheLogAlone() {
        SourceException failure = failure(command("printf 'bad\\033[2J token\\n' >&2; exit 2"));
        assertThat(failure).hasMessage("The command failed with status 2; see the agent's log.");
        assertThat(failure.logText()).isEqualTo("The command failed with status 2. It said \"bad\\u001B[2J token\".");
    }

    @Test
    void theLogHasTheStatusAndTheCauseAndDoesNotPointToItself() throws Exception {
        assertThat(failure(command("echo busy >&2; exit 2")).logText())
                .isEqualTo("The command failed with status 2. It said \"busy\".");
        assertThat(failure(command("exit 1")).logText())
                .isEqualTo("The command failed with status 1. It printed nothing.");
        assertThat(new CommandRunner()
                        .run(shell("echo busy; exit 1"), Map.of(), AMPLE)
                        .failure()
                        .logText())
                .isEqualTo("The command failed with status 1. It printed \"busy\".");
        assertThat(failure(command("./absent")).logText()).contains("status was 127", "./absent");
        assertThat(failure(Fetching.command(Source.Program.shell("true", folder + "/gone")))
                        .logText())
                .startsWith("The command could not be started. It said");
    }

    @Test
    void itGetsItsVariablesAsTextAndNoneOfTheAgentsSecrets() throws Exception {
        CommandRunner runner = new CommandRunner(
                List.of(),
                Map.of(
                        "LCD_AGENT_MQTT_PASSWORD", "secret",
                        "CREDENTIALS_DIRECTORY", "secret",
                        "NOTIFY_SOCKET", "secret",
                        "MPD_HOST", "music"));
        String value = "a \"b\" $(touch made)";
        assertThat(new String(
                        runner.run(shell("env"), Map.of("VALUE", value), AMPLE).output(), UTF_8))
                .contains("MPD_HOST=music", "VALUE=" + value)
                .doesNotContain("secret");
        assertThatThrownBy(() -> runner.run(shell("env"), Map.of("VALUE", "\0"), AMPLE))
                .isInstanceOf(SourceException.class);
    }

    @Test
    void aCommandThatHangsIsStopped() {
        assertThat(failure(command("sleep 600"), BRIEF))
                .hasMessage("The command did not end within 0.2 s, and was stopped.");
    }

    @Test
    void aFloodIsStoppedAndAFloodOfErrorsDoesNotBlock() throws Exception {
        assertThat(failure(command("yes"))).hasMessage("The command printed more than 1 MiB; have it print less.");
        assertThat(text(command("head -c 300000 /dev/zero >&2; echo done"))).isEqualTo("done");
    }

    @Test
    void aChildThatIsLeftBehindIsEnded() throws Exception {
        assertEnded(text(command("sleep 600 & echo $!")));
    }

    @Test
    void aChildInAGroupOfItsOwnIsEndedToo() throws Exception {
        String child = "timeout 600 sh -c 'echo $$ > child; exec sleep 600' &";
        assertEnded(text(command(child + " until [ -s child ]; do sleep 0.01; done; cat child")));
    }

    @Test
    void stoppingEndsWhatRunsAndRefusesMore() throws Exception {
        CommandRunner runner = new CommandRunner();
        FutureTask<CommandRunner.Exit> run = new FutureTask<>(
                () -> runner.run(shell("timeout 600 sh -c 'echo $$ > child; exec sleep 600' | cat"), Map.of(), AMPLE));
        Thread.ofPlatform().start(run);
        Eventually.holds(() -> assertThat(folder.resolve("child")).isNotEmptyFile());
        runner.stop();
        assertEnded(Files.readString(folder.resolve("child")));
        assertThatThrownBy(run::get).hasMessageContaining("lcd-agent is ending");
        assertThatThrownBy(() -> runner.run(shell("touch late"), Map.of(), AMPLE))
                .isInstanceOf(SourceException.class);
        assertThat(folder.resolve("late")).doesNotExist();
    }

    @Test
    void theGroupIsEndedGentlyAndThenByForce() throws Exception {
        String script =
                "trap 'echo > asked' TERM; (trap '' TERM; echo > ready; exec sleep 600) & echo $! > child; wait";
        FutureTask<String> run = new FutureTask<>(() -> text(command(script)));
        Thread thread = Thread.ofPlatform().start(run);
        Eventually.holds(() -> assertThat(folder.resolve("ready")).exists());
        Eventually.holds(() -> assertThat(folder.resolve("child")).isNotEmptyFile());
        thread.interrupt();
        assertThatThrownBy(run::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(folder.resolve("asked")).exists();
        assertEnded(Files.readString(folder.resolve("child")));
    }

    @Test
    void underSudoACommandNeverRunsAsRoot() {
        String root = "root:x:0:0::/root:/bin/sh";
        String pi = "pi:x:1000:1000::/home/pi:/bin/sh";
        String service = "lcd-agent:x:995:990::/var/lib/lcd-agent:/usr/sbin/nologin";
        assertThat(ServiceUser.prefix(List.of(root, pi, service), "pi"))
                .contains("--reuid=995", "--regid=990", "HOME=/var/lib/lcd-agent");
        assertThat(ServiceUser.prefix(List.of(root, service), "")).contains("--reuid=995");
        assertThat(ServiceUser.prefix(List.of(root, pi), "pi")).contains("--reuid=1000");
        assertThat(ServiceUser.prefix(List.of(root), "root")).contains("--reuid=65534");
        assertThat(ServiceUser.prefix(List.of(root), "")).isEmpty();
    }
}
