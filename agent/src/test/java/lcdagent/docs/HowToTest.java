package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.testing.Configs;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks that the examples on the how-to pages can be pasted as they are, and do what the pages say. */
class HowToTest {
    private static final String BROKER = "mqtt: {url: mqtt://localhost}\n";
    private static final String HOME_ASSISTANT = "home_assistant: {url: http://localhost:8123, token: abc}\n";
    private static final String DISPLAY = "displays:\n- id: d\n  size: 20x4\n  i2c: {address: 0x27}\n";

    @ParameterizedTest
    @ValueSource(strings = {"sources.md", "templates.md", "controls.md", "home-automation.md", "cookbook.md"})
    void eachExampleIsAcceptedByItself(String page, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("ha-token"), "abc");
        List<String> examples = Manual.blocks(Manual.page(page), "yaml").stream()
                .filter(block -> !block.startsWith("# In Home Assistant") && !block.startsWith("# From examples/"))
                .toList();
        assertThat(examples).isNotEmpty();
        for (String example : examples) {
            String file = example.matches("(?s)(mqtt|home_assistant):.*")
                    ? example + DISPLAY + "  pages: {main: Hello}\n"
                    : BROKER + HOME_ASSISTANT + DISPLAY + example.indent(2);
            assertThat(Configs.parse(file, folder.resolve("config.yaml"), Map.of(), "pi")
                            .warnings())
                    .as(example)
                    .isEmpty();
        }
    }

    /** Returns a 20x2 display that has the first example under this heading. */
    private static Stage example(String page, String heading) throws IOException {
        return Stage.of("size: 20x2\n"
                + Manual.blocks(Manual.section(page, heading), "yaml").getFirst());
    }

    private static Stage receive(Stage stage, String payload) {
        return stage.receive(stage.settings.values().getFirst().source(), payload);
    }

    @Test
    void doubleBracesKeepAReadingsLinesAndSingleBracesJoinThem() throws IOException {
        receive(example("templates.md", "Show a reading that has several lines"), " mon\ntue \n")
                .shows("mon", "tue");
        receive(Stage.of("size: 20x2\nvalues: {names: t}\npages: {p: '[{names}]'}"), " mon\ntue \n")
                .shows("[mon tue]", "");
    }

    @Test
    void readingsAreComparedAsBooleansAndNumbers() throws IOException {
        example("templates.md", "Choose words by a reading")
                .shows("Not plugged in", "Slow")
                .publish("car/plugged", "true")
                .publish("car/mode", "3")
                .shows("Plugged in", "Fast");
    }

    @Test
    void siCountsInThousandsUnlessItIsBinary() {
        Stage.of("size: 20x2\npages: {p: '{{ system.disk_free | si }} {{ system.disk_free | si(binary=true) }}'}")
                .shows("9.3G 8.7G", "");
    }

    @Test
    void aButtonSendsAReadingAsAJsonNumber() throws IOException {
        Stage stage = example("controls.md", "Send JSON from a button")
                .publish("lamp/level", "80")
                .press("lamp");
        assertThat(stage.published).containsExactly("zigbee2mqtt/lamp/set {\"state\":\"ON\",\"brightness\":80}");
    }

    @Test
    void motionLightsTheDisplayUntilThirtySecondsAfterItEnds() throws IOException {
        Stage stage = example("controls.md", "Light the display with a motion sensor");
        assertThat(receive(stage, "ON").pass(100).isLit()).isTrue();
        assertThat(receive(stage, "OFF").pass(28).isLit()).isTrue();
        assertThat(stage.pass(4).isLit()).isFalse();
    }
}
