package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Source;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunQueueTest {
    private final List<String> log = new ArrayList<>();
    private final List<String> started = new ArrayList<>();
    private final List<String> endings = new ArrayList<>();
    private Consumer<ActionFailure> running;
    private long millis;

    private final RunQueue queue = new RunQueue(
            (request, ended) -> {
                assertThat(running).as("another command").isNull();
                started.add(request.place());
                running = ended;
            },
            task -> task.accept(now()),
            log::add);

    private Now now() {
        return new Now(millis * 1_000_000, Instant.EPOCH);
    }

    private void press(String name) throws NotSent {
        queue.add(
                new Request.Run(Source.Program.shell(name, "/"), Duration.ofMinutes(1), name, null),
                (failure, _) -> endings.add(failure == null ? "ok" : failure.heading() + ": " + failure.why()),
                now());
    }

    private void endAfter(long duration, ActionFailure failure) {
        millis += duration;
        Consumer<ActionFailure> ended = running;
        running = null;
        ended.accept(failure);
        queue.step(now());
    }

    private void runAll(long duration) {
        while (running != null) {
            endAfter(duration, null);
        }
    }

    @Test
    void quickCommandsAllRunInOrderAndNeverTwoAtOnce() throws Exception {
        List<String> names = IntStream.range(0, 60)
                .mapToObj(i -> i < 59 ? "up" + i % 2 : "stop")
                .toList();
        for (String name : names) {
            press(name);
        }
        runAll(20);
        assertThat(started).isEqualTo(names);
        assertThat(endings).hasSize(60).containsOnly("ok");
        assertThat(log).isEmpty();
    }

    @Test
    void aCommandThatCannotStartWithinThreeSecondsIsDroppedThen() throws Exception {
        press("slow");
        press("late");
        assertThat(queue.due()).isEqualTo(3_000_000_000L);
        millis = 3000;
        queue.step(now());
        assertThat(endings).containsExactly("Not sent: Still busy");
        runAll(1000);
        assertThat(started).containsExactly("slow");
        assertThat(log).singleElement().asString().startsWith("late: The command was not run");
    }

    @ParameterizedTest
    @CsvSource({"300, 5", "1000, 1", "2900, 1"})
    void aBacklogOfClicksGivesWayToAnotherButton(int duration, int clicksRun) throws Exception {
        for (int i = 0; i < 40; i++) {
            press("click");
        }
        press("stop");
        runAll(duration);
        assertThat(started).hasSize(clicksRun + 1).endsWith("stop");
        assertThat(endings).hasSize(41);
    }

    @Test
    void theCommandAfterAFailureRunsButThoseBehindOneThatHangsAreDropped() throws Exception {
        press("fails");
        press("hangs");
        press("late");
        endAfter(10, ActionFailure.failed("Exit status 3"));
        endAfter(50, RunQueue.TIMED_OUT);
        press("later");
        runAll(10);
        assertThat(started).containsExactly("fails", "hangs", "later");
        assertThat(endings).containsExactly("Failed: Exit status 3", "Not sent: Still busy", "Failed: Timed out", "ok");
        assertThat(log).singleElement().asString().contains("was not run");
    }

    @Test
    void onlySoManyRepeatsWaitAndClosingLogsThemAll() throws Exception {
        for (int i = 0; i < 1 + 256; i++) {
            press("click");
        }
        assertThatThrownBy(() -> press("click")).hasMessage("Too many waiting");
        press("stop");
        queue.close();
        runAll(10);
        assertThat(started).containsExactly("click");
        assertThat(log).last().isEqualTo("stop: The command was not run, since the display is stopping or restarting.");
    }
}
