package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Eventually;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunQueueTest {
    private static final String UNTIL_GO = "until [ -e go ]; do sleep 0.02; done";

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final List<String> endings = new CopyOnWriteArrayList<>();
    private final RunQueue queue = new RunQueue("d", log::add);

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        queue.close();
    }

    private void run(String command, String value, Duration timeout) throws NotSent {
        queue.add(
                new Request.Run(Source.Command.shell(command, folder.toString()), timeout, "here", value),
                failure -> endings.add(failure == null ? "ok" : failure));
    }

    private void run(String command, String value) throws NotSent {
        run(command, value, Duration.ofMinutes(1));
    }

    private void awaitEndings(int count) {
        Eventually.holds(() -> assertThat(endings).hasSize(count));
    }

    @Test
    void sixtyCommandsRunInOrderAndNeverTwoAtOnce() throws Exception {
        List<String> values = IntStream.range(0, 60).mapToObj(Integer::toString).toList();
        for (String value : values) {
            run("mkdir busy && echo $VALUE >> out && rmdir busy", value);
        }
        awaitEndings(60);
        assertThat(endings).containsOnly("ok");
        assertThat(Files.readAllLines(folder.resolve("out"))).isEqualTo(values);
        assertThat(log).isEmpty();
    }

    @Test
    void whatWasChosenStaysText() throws Exception {
        String name = "It's \"$(touch made)\" `touch made`; *\n-x";
        run("printf %s \"$VALUE\" > out", name);
        awaitEndings(1);
        assertThat(folder.resolve("out")).hasContent(name);
        assertThat(folder.resolve("made")).doesNotExist();
    }

    @Test
    void aFailureIsToldWithItsCauseInTheLogAndTheNextCommandRuns() throws Exception {
        run("echo no such playlist >&2; exit 3", null);
        run("true", "a\0b");
        run("true", null);
        awaitEndings(3);
        assertThat(endings).containsExactly("Exit status 3", "Command failed", "ok");
        assertThat(log).hasSize(2).first().asString().contains("here", "status 3", "no such playlist");
    }

    @Test
    void thoseBehindACommandThatHangsAreDropped() throws Exception {
        run(UNTIL_GO, null);
        run("sleep 600", null, Duration.ofMillis(50));
        run("touch late", null);
        Files.createFile(folder.resolve("go"));
        awaitEndings(3);
        run("true", null);
        awaitEndings(4);
        assertThat(endings).containsExactly("ok", "Timed out", "Timed out", "ok");
        assertThat(log).hasSize(2).last().asString().contains("was not run");
        assertThat(folder.resolve("late")).doesNotExist();
    }

    @Test
    void onlySoManyWaitAndClosingEndsThemAll() throws Exception {
        run("echo $$ > new; mv new pid; " + UNTIL_GO, null);
        Eventually.holds(() -> assertThat(folder.resolve("pid")).exists());
        for (int i = 0; i < 256; i++) {
            run("touch late", null);
        }
        assertThatThrownBy(() -> run("touch late", null)).hasMessage("Too many waiting");
        long pid = pid();
        queue.close();
        Eventually.holds(() -> assertThat(ProcessHandle.of(pid)).isEmpty());
        assertThat(folder.resolve("late")).doesNotExist();
    }

    private long pid() throws IOException {
        return Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    }
}
