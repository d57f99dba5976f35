package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Eventually;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuietReadingTest {
    @Test
    void aReadingIsDrawnAndReportedOnlyIfItChangesTheGlassTheLightOrTheStatus(@TempDir Path folder) {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, """
                values: {temp: temp, lit: lit, unseen: {topic: unseen, stale_after: 60}}
                backlight: {when: "{{ lit }}"}
                pages: {main: "{{ temp | round }}"}
                """)) {
            display.publish("temp", "21.1").publish("lit", "0").publish("unseen", "1");
            assertThat(display.pass(1).publish("temp", "21.2").drew()).isFalse();
            assertThat(display.pass(30).publish("unseen", "2").drew()).isFalse();
            assertThat(display.pass(59).status().values()).containsEntry("unseen", "ok");
            assertThat(display.pass(1).status().values()).containsEntry("unseen", "stale");
            assertThat(display.publish("unseen", "2").status().values()).containsEntry("unseen", "ok");
            assertThat(display.publish("lit", "1").status().backlight()).isTrue();
            display.publish("temp", "21.6").shows("22");
        }
    }

    @Test
    void aPayloadIsUrgentOnlyIfTheLastDrawingAskedForWhatItChanges() {
        Stage display = Stage.of("""
                size: 20x4
                values: {a: a, b: b, leak: leak, aged: aged, drawn: drawn, part: part, sum: {template: "{{ part + 1 }}"}}
                pages:
                  first: ["{a} {sum}", "{{ age('aged') }}", {spark: "{drawn}"}]
                  second: "{b}"
                  wet: {when: "{{ leak }}", priority: 1, text: LEAK}
                """);
        List<String> topics = List.of("a", "b", "leak", "aged", "drawn", "part");
        topics.forEach(topic -> display.publish(topic, "0"));
        assertThat(topics).filteredOn(topic -> isUrgent(display, topic, "0")).containsExactly("aged", "drawn");
        assertThat(topics).filteredOn(topic -> !isUrgent(display, topic, "1")).containsExactly("b");
        display.pass(6).shows("0");
        assertThat(topics).filteredOn(topic -> isUrgent(display, topic, "1")).containsExactly("b", "leak", "part");
    }

    private static boolean isUrgent(Stage display, String topic, String payload) {
        QuietReadings quiet = new QuietReadings();
        quiet.changedNothing(0, display.view, display.inputsUsed);
        return quiet.allowedWait(display.parse(new Source.Topic(topic), payload, Origin.LIVE))
                .isZero();
    }

    @Test
    void aTaskThatIsNotUrgentIsStillTakenWithNothingElseToWakeTheThread() throws Exception {
        Inbox inbox = new Inbox();
        FutureTask<Integer> taken =
                new FutureTask<>(() -> inbox.take(Long.MAX_VALUE).size());
        Thread thread = Thread.ofPlatform().daemon().start(taken);
        Eventually.holds(() -> assertThat(thread.getState()).isEqualTo(Thread.State.TIMED_WAITING));
        inbox.put(_ -> {}, 1, Duration.ofMillis(1));
        assertThat(taken.get(1, TimeUnit.MINUTES)).isEqualTo(1);
    }
}
