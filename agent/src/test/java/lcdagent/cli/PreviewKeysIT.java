package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewKeysIT {
    @TempDir
    Path folder;

    @Test
    void aRowThatScrollsIsMarkedInThePageAndInTheMenu() throws Exception {
        Path config = Files.writeString(folder.resolve("c.yaml"), """
                displays:
                  - {id: d, size: 8x2, simulated: true, buttons: {select: 26, next: 16},
                     pages: {a: [Bach, Air on the G string]}, menu: [Brandenburg, Goldberg Variations]}
                """);
        assertThat(InThisJvm.run(0, new byte[0], "preview", "-c", config.toString(), "--keys", "next,select"))
                .isEqualTo("""
                d, after next
                ┌────────┐
                │Bach    │
                │Air on t│ scrolls
                └────────┘
                In full: Air on the G string
                d, after select
                ┌────────┐
                │>Branden│ scrolls
                │ Goldber│
                └────────┘
                In full: Brandenburg
                """);
    }

    @Test
    void itDrawsTheMenuAfterEachKeyAndSaysWhatWouldBeSentAndRunsNothing() throws Exception {
        String config = Files.writeString(folder.resolve("c.yaml"), """
                mqtt: {url: "mqtt://127.0.0.1:1"}
                displays:
                  - id: d
                    size: 16x1
                    simulated: true
                    values: {t: t, u: u}
                    pages: {main: Idle}
                    encoder: {a: 20, b: 21, clockwise: {run: touch made}}
                    buttons: {select: 26, b: {line: 5, press: {publish: x, payload: "{u}"}, hold: backlight}}
                    menu:
                      - {label: Heat, value: t, min: 5, max: 30, number: {publish: set, payload: {to: "{{ value }}"}}}
                      - {label: List, options: [a b], choice: {run: 'touch "$VALUE"'}}
                """).toString();
        String keys = "clockwise,b,select,select,next,select,clockwise,select,select,b hold";
        assertThat(Launched.run(0, "preview", "-c", config, "t=20", "--keys", keys))
                .containsSubsequence(
                        "Would run: touch made",
                        "│    Not sent    │",
                        """
                        d, after select
                        ┌────────────────┐
                        │>Heat         20│
                        └────────────────┘
                        """,
                        "│>Heat       [21]│",
                        "Would publish to set: {\"to\":21}",
                        "│>List      [a b]│",
                        "Would run, with VALUE=a b: touch \"$VALUE\"",
                        "The backlight goes dark.");
        assertThat(folder).isDirectoryNotContaining("glob:**/{made,a b}");
        assertThat(Launched.run(2, "preview", "-c", config, "--keys", "selcet"))
                .contains("there is no button \"selcet\"", "select", "clockwise");
    }
}
