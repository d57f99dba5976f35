package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lcdagent.testing.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedSettingsTest {
    private static final String DISPLAY = "{id: a, size: 16x2, i2c: {}}";

    @TempDir
    Path folder;

    private DisplayConfig last(String top, String displays) {
        return Configs.parse(top + "\ndisplays: [" + displays + "]", folder.resolve("c.yaml"), Map.of(), "pi")
                .displays()
                .getLast();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            color: blue, rom: A02, scroll_step: 1, locale: de | pages: {p: Hi}, values: {v: t}           | false
            repair_interval: 10s, font: 5x8, groups: []       | timing: fixed, backlight: {timeout: 5}   | false
            buttons: {next: 5}                    | buttons: {next: {line: GPIO5, debounce: 10ms, hold: back}} | false
            backlight: {pwm: {channel: 0}}        | backlight: {pwm: {channel: 0, line: 12}, brightness: 5}    | false
            buttons: {next: 5}                    | buttons: {next: 6}                           | true
            buttons: {next: 5}                    | buttons: {back: 5}                           | true
            buttons: {next: 5}                    | buttons: {next: {line: 5, active_high: yes}} | true
            encoder: {a: 5, b: 6}                 | encoder: {a: 6, b: 5}                        | true
            backlight: {led: x}                   | backlight: {}                                | true
            groups: [x]                           | groups: [y]                                  | true
            repair_interval: 9                    | repair_interval: 10                          | true
            module: WS0010                        | module: WS0010, rom: 0T                      | true
            """)
    void aDisplayRestartsForItsHardwareAndItsGroupsAlone(String before, String after, boolean restarts) {
        DisplayConfig old = last("mqtt: {url: h}", "{id: a, size: 16x2, i2c: {}, " + before + "}");
        DisplayConfig next = last("mqtt: {url: h}", "{id: a, size: 16x2, i2c: {}, " + after + "}");
        assertThat(!old.fixed().equals(next.fixed()))
                .isEqualTo(restarts)
                .isEqualTo(
                        !old.hardware().equals(next.hardware()) || !old.groups().equals(next.groups()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mqtt: {url: h, prefix: lcd, keep_alive: 15s}¶home_assistant: {}¶time_zone: UTC | false
            mqtt: {url: g}                                     | true
            mqtt: {url: h, clean_session: true}                | true
            mqtt: {url: h}¶home_assistant: false               | true
            mqtt: {url: h}¶home_assistant: {image_interval: 1} | true
            mqtt: {url: h}¶state_dir: here                     | true
            """)
    void everyDisplayRestartsForTheConnection(String top, boolean restarts) {
        FixedSettings old = last("mqtt: {url: h}", DISPLAY).fixed();
        assertThat(!old.equals(last(top.replace('¶', '\n'), DISPLAY).fixed())).isEqualTo(restarts);
    }

    @Test
    void itsPlaceInTheListIsNoChange() {
        assertThat(last("mqtt: {url: h}", "{id: b, size: 8x1, simulated: true}, " + DISPLAY)
                        .fixed())
                .isEqualTo(last("mqtt: {url: h}", DISPLAY).fixed());
    }

    @Test
    void aPasswordCountsByItsContent() throws IOException {
        String mqtt = "mqtt: {url: h, username: u, password_file: pw}";
        Files.writeString(folder.resolve("pw"), "one");
        FixedSettings old = last(mqtt, DISPLAY).fixed();
        assertThat(last(mqtt, DISPLAY).fixed()).isEqualTo(old);
        Files.writeString(folder.resolve("pw"), "two");
        assertThat(last(mqtt, DISPLAY).fixed()).isNotEqualTo(old);
    }
}
