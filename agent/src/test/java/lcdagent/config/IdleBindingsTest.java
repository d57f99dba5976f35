package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleBindingsTest {
    private static final String NO_LIGHT_PIN = "gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}";

    private static List<String> warnings(String top, String keys) {
        String yaml = top + "\ndisplays: [{id: d, size: 16x2, pages: {main: Hi}, " + keys + "}]";
        return Config.parse(yaml, Path.of("test.yaml"), Map.of(), "pi").warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            buttons: {b: {line: 5, press: back}}                | buttons.b.press     | no menu to go back in
            encoder: {a: 5, b: 6, clockwise: back}              | encoder.clockwise   | no menu to go back in
            buttons: {b: {line: 5, hold: backlight}}            | buttons.b.hold      | nothing switches this backlight
            buttons: {b: {line: 5, press: {page: lost}}}        | press.page          | no configured page
            buttons: {b: {line: 5, press: home, repeat: true}}  | buttons.b.repeat    | nothing to repeat
            buttons: {b: {line: 5, press: home, hold_time: 3}}  | buttons.b.hold_time | holding this button does nothing
            buttons: {b: {line: 5, double: event}}              | buttons.b.double    | needs a broker
            buttons: {b: 5}                                     | buttons.b           | no broker to hear
            buttons: {b: {line: 5, press: {run: [a, $VALUE]}}}  | press.run           | no shell
            """)
    void aBindingThatCanNeverActGetsAWarning(String keys, String place, String cause) {
        assertThat(warnings("", NO_LIGHT_PIN + ", " + keys))
                .singleElement()
                .asString()
                .contains(place, cause);
    }

    @Test
    void thoseThatCanActGetNone() {
        assertThat(warnings("mqtt: {url: mqtt://localhost}", """
                i2c: {}, menu: [Hello], buttons: {
                  bell: 5, next: {line: 6, hold_time: 0.3}, select: {line: 13, hold_time: 2},
                  a: {line: 19, press: back, hold: backlight, double: event},
                  b: {line: 26, press: home, hold: {run: up}, repeat: true}}""")).isEmpty();
    }
}
