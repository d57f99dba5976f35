package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Update;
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
        Scene scene = Stage.of("size: 16x2").scene;
        Map<String, Update> updates = Map.of("v", Update.Reported.of(new Reading("", "", 10_000_000)));
        ReadingBudget budget = new ReadingBudget();
        ReadingBudget.Share first = budget.share();
        ReadingBudget.Share second = budget.share();
        assertThat(first.admit(updates, scene)).isEqualTo(updates);
        assertThat(second.admit(updates, scene)).isNotEqualTo(updates);
        first.release();
        assertThat(second.admit(updates, scene)).isEqualTo(updates);
    }
}
