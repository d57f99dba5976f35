package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlsTest {
    private static Command decode(String topic, String payload) {
        return Codec.decode(topic, payload.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Yellow", "#FFff00", "255,255,0", " (255, 255, 0)\n", "[255, 255, 0]"})
    void aColourHasThreeSpellings(String text) {
        assertThat(Rgb.parse(text)).hasToString("#ffff00");
    }

    @Test
    void aBrightnessIsRoundedAndAButtonIsPressedUnlessSaidOtherwise() {
        assertThat(decode("brightness", "39.6%")).isEqualTo(new Command.SetBrightness(40));
        assertThat(decode("button", "next\n")).isEqualTo(new Command.PressButton("next", Gesture.PRESS));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            brightness      | 255        | use 0 to 100
            brightness      | 1e30       | use 0 to 100
            brightness      | dim        | is not a number
            backlight_color | 256,0,0    | r,g,b from 0 to 255
            backlight_color | mauve      | one of black, blue
            button          | ''         | send its name
            button          | lamp twice | press, hold, double
            """)
    void aBadOneIsRefusedWithTheFix(String topic, String payload, String fix) {
        assertThatThrownBy(() -> decode(topic, payload))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(fix);
    }

    @Test
    void aStatusKeepsItsValuesPagesAndControls() {
        Status status = new Status(
                "d",
                Status.State.OK,
                "",
                "",
                "",
                "",
                "",
                "",
                "",
                true,
                true,
                "",
                "",
                "",
                Map.of("t", "stale"),
                List.of(new Status.Page("p", Status.Page.PUBLISHED, 2)),
                40,
                Rgb.WHITE,
                List.of("next"),
                List.of(2));
        assertThat(Status.fromJson(status.toJson())).isEqualTo(status);
    }

    @Test
    void eitherSwitchTakesToggle() {
        assertThat(decode("backlight", "toggle\n")).isEqualTo(Command.Toggle.BACKLIGHT);
        assertThat(decode("power", "TOGGLE")).isEqualTo(Command.Toggle.POWER);
        assertThat(Codec.encode(Command.Toggle.POWER)).isEqualTo(new Message("power", "TOGGLE"));
    }
}
