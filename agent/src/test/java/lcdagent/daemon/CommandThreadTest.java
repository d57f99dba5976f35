package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Eventually;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandThreadTest {
    private final List<String> log = new CopyOnWriteArrayList<>();

    @AutoClose
    private final CommandThread commands = new CommandThread("d", log::add);

    @TempDir
    Path folder;

    private CompletableFuture<String> start(String command, String value, Duration timeout) {
        CompletableFuture<String> ending = new CompletableFuture<>();
        commands.start(
                new Request.Run(Source.Program.shell(command, folder.toString()), timeout, "here", value),
                failure -> ending.complete(failure == null ? "ok" : failure.heading() + ": " + failure.why()));
        return ending;
    }

    private String run(String command, String value) {
        return start(command, value, Duration.ofMinutes(1)).join();
    }

    @Test
    void whatWasChosenStaysText() {
        String name = "It's \"$(touch made)\" `touch made`; *\n-x";
        assertThat(run("printf %s \"$VALUE\" > out", name)).isEqualTo("ok");
        assertThat(folder.resolve("out")).hasContent(name);
        assertThat(folder.resolve("made")).doesNotExist();
        assertThat(log).isEmpty();
    }

    @Test
    void aFailureIsToldWithItsCauseInTheLog() {
        assertThat(run("echo no such playlist >&2; exit 3", null)).isEqualTo("Failed: Exit status 3");
        assertThat(run("true", "a\0b")).isEqualTo("Failed: Command failed");
        assertThat(start("sleep 600", null, Duration.ofMillis(50)).join()).isEqualTo("Failed: Timed out");
        assertThat(log)
                .hasSize(3)
                .first()
                .asString()
                .contains("here", "status 3", "no such playlist")
                .doesNotContain("agent's log");
    }

    @Test
    void closingEndsTheCommandAndTheLogSaysSo() throws Exception {
        var _ = start("echo $$ > new; mv new pid; exec sleep 600", null, Duration.ofHours(1));
        Eventually.holds(() -> assertThat(folder.resolve("pid")).exists());
        long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
        commands.close();
        Eventually.holds(() -> {
            assertThat(ProcessHandle.of(pid)).isEmpty();
            assertThat(log)
                    .containsExactly("here: The command was stopped, since the display is stopping or restarting.");
        });
    }
}
