package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read again after an action. */
class RefreshTest {
    @TempDir
    Path folder;

    private static List<String> polled(SimulatedDisplay display) {
        List<String> names =
                display.polls.log.stream().map(FakePolls.Poll::value).toList();
        display.polls.log.clear();
        return names;
    }

    @Test
    void aHeldKeyReadsAUrlOnceWhenItIsLetGoAndLeavesTheHistoryAlone() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, """
                values: {weather: {url: "http://localhost/", every: 1h}, same: {template: "{{ weather }}"}}
                pages: {main: ["{weather}", {spark: "{weather}", min: 1, max: 8}, {spark: "{same}", min: 1, max: 8}]}
                buttons: {louder: {line: 5, press: {publish: amp, payload: up}, repeat: true, hold_time: 2}}
                """)) {
            assertThat(polled(display)).containsExactly("weather");
            display.polls.answers.put("weather", "8");
            display.key("louder", true).pass(10);
            assertThat(polled(display)).isEmpty();
            display.key("louder", false).pass(1).shows("8", "▁", "▁");
            assertThat(polled(display)).containsExactly("weather");
            assertThat(polled(display.press("louder").pass(60))).isEmpty();
            display.pass(3530).shows("8", "▁█", "▁");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"lamp", "lit"})
    void aMenuItemsOwnValueIsAlwaysRead(String value) {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, """
                values:
                  lamp: {url: "http://localhost/lamp", every: 1h}
                  am: {url: "http://localhost/other", every: 1h}
                  lit: {template: "{{ lamp > 0 }}"}
                menu: [{label: Lamp, switch: lamp/set, value: %s}]
                buttons: {select: 5, next: 6}
                """.formatted(value))) {
            polled(display.press("select").pass(1));
            assertThat(polled(display.press("select").pass(2))).containsExactly("lamp", "am");
            display.polls.answers.put("lamp", "");
            assertThat(polled(display.press("select").pass(2))).containsExactly("lamp");
            assertThat(polled(display.press("select").pass(2))).containsExactly("lamp");
        }
    }
}
