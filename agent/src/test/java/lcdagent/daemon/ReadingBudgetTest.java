package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ParsedPayload;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.screen.values.ReadingStore;
import lcdagent.screen.values.ValuesSpec;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingBudgetTest {
    private static final String PAGE = """
            pages: {p: ["{{ a | length }}", "{{ b | length }}", "{{ c | length }}", "{small}"]}
            """;
    private static final String ALL = PAGE + "values: {a: a, b: b, c: c, small: small}";

    /** Counts as 5.4 MB, so two fit. */
    private static final String LIST =
            IntStream.range(0, 90_000).mapToObj(_ -> "{\"a\":1}").collect(Collectors.joining(",", "[", "]"));

    @TempDir
    Path folder;

    private SimulatedDisplay overBudget() {
        return new SimulatedDisplay(folder, ALL)
                .publish("a", LIST)
                .publish("b", LIST)
                .publish("c", LIST);
    }

    @Test
    void theValueThatPassesItIsRefusedAndTheRestRunOnAndAreSaved() {
        try (SimulatedDisplay display = overBudget()) {
            display.publish("a", LIST.replace("[", "[1,")).publish("small", "5").shows("90001", "90000", "--", "5");
            Map<String, String> values = display.status().values();
            assertThat(values.get("c")).contains("too large to keep", "16 MB");
            assertThat(values).containsEntry("a", "ok").containsEntry("b", "ok");
            display.stop().boot().connect().publish("c", LIST).shows("90001", "90000", "--", "5");
        }
    }

    @Test
    void aRefusedValueGetsTheRoomOfOneThatHasShrunkOrBeenRedefined() {
        try (SimulatedDisplay display = overBudget()) {
            display.publish("a", "[1]").publish("a", "[2]").publish("c", LIST).shows("1", "90000", "90000", "--");
            display.reload(ALL.replace("b: b", "b: other")).publish("a", LIST).shows("90000", "--", "90000", "--");
        }
    }

    @Test
    void displaysShareItUntilTheyStop() {
        ReadingBudget budget = new ReadingBudget();
        Stage stage = Stage.of("size: 16x2\nvalues: {v: t}");
        Reading large = new Reading("", "", 10_000_000);
        ValuesSpec spec = stage.settings.valuesSpec();
        ParsedPayload payload = new ParsedPayload(
                new Source.File("f"),
                new byte[0],
                Origin.LIVE,
                Instant.EPOCH,
                spec,
                Map.of("v", Update.Reported.of(large)));
        ReadingStore first = new ReadingStore(new Reloadable<>(spec), Stage.HOST, budget, stage.now());
        ReadingStore second = new ReadingStore(new Reloadable<>(spec), Stage.HOST, budget, stage.now());
        first.take(payload, stage.now());
        assertThat(first.state("v").latest()).isEqualTo(large);
        second.take(payload, stage.now());
        assertThat(second.state("v").latest()).isNotEqualTo(large);
        first.clear();
        second.take(payload, stage.now());
        assertThat(second.state("v").latest()).isEqualTo(large);
    }
}
