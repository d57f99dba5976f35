package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Configs;
import lcdagent.testing.Logs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValueReporterTest {
    @Test
    void anEntityWithNoValueIsInTheStatusAndLeftToTheConnectionsLog() {
        String yaml = """
                home_assistant: {url: "http://localhost:1", token: abc}
                displays:
                  - {id: d, size: 8x1, simulated: true, values: {gone: {entity: sensor.gone}, probe: {file: /f}}}
                """;
        Stage stage = new Stage(Configs.parse(yaml, Path.of("test.yaml"), Map.of(), "pi")
                .displays()
                .getFirst());
        List<Value> values = stage.settings.values();
        values.forEach(value -> stage.receive(value.source(), "unknown"));
        ValueReporter reporter = new ValueReporter(stage.spec, stage.core.readings());

        assertThat(Logs.during(() -> reporter.report(stage.now())))
                .contains("the value probe")
                .doesNotContain("sensor.gone");
        assertThat(reporter.report(stage.now())).containsEntry("gone", "Home Assistant reports no value: \"unknown\".");
    }

    @Test
    void aWordThatASwitchDoesNotUnderstandNeedsAMap(@TempDir Path folder) {
        String keys = """
                values: {unit: {topic: unit%s}, other: unit}
                buttons: {select: 5}
                menu: [{label: More, menu: [{label: Unit, switch: unit/set, value: unit}]}]""";
        try (SimulatedDisplay display = new SimulatedDisplay(folder, keys.formatted(""))) {
            assertThat(display.publish("unit", "ON").status().values()).containsEntry("unit", "ok");
            Map<String, String> states =
                    display.publish("unit", "inactive").status().values();
            assertThat(states.get("unit")).contains("give the value a map");
            assertThat(states).containsEntry("other", "ok");
            display.reload(keys.formatted(", map: {inactive: OFF}")).publish("unit", "inactive");
            assertThat(display.status().values()).containsEntry("unit", "ok");
        }
    }
}
