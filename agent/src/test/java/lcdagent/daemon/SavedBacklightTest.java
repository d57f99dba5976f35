package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedBacklightTest {
    @ParameterizedTest
    @ValueSource(strings = {"press: backlight", "press: backlight, double: event"})
    void aBacklightThatAButtonSwitchedOffIsStillOffAfterAPowerCut(String binding, @TempDir Path folder) {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "buttons: {b: {line: 5, " + binding + "}}")) {
            display.pass(60).press("b").pass(35).cutPower().boot().connect();
            assertThat(display.status().backlight()).isFalse();
        }
    }
}
