package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lcdagent.config.parsing.Mistake;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageReaderTest {
    private static Stage page(String page) {
        return Stage.of("size: 16x1\nvalues: {t: t}\npages: {p: " + page + "}").publish("t", "5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            null                                              | null
            {text: ~, hold: 1, ref: 7, lifetime: ~}           | ``
            {text: "{t}", expand: 0}                          | {t}
            {text: "{t}", expand: ~}                          | {t}
            {text: "{{ t }}", expand: no, when: "{{ t }}"}    | {{ t }}
            {text: a, priority: -1.0, duration: 10d, blink: 0} | a
            [{text: a, right: ~}]                             | a             --
            [{text: ~, right: b, blink: "OFF"}]               | `               b`
            """)
    void whatAMessageMayWriteReadsAsItDoesThere(String page, String row) {
        page(page).shows(row);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {align: left}                       | pages.p: a page needs text or lines
            {text: a, lines: [b]}               | pages.p.lines: there can be only one of text and lines
            {lines: a}                          | pages.p.lines: this should be a list
            {text: a, align: middle}            | pages.p.align: "middle" will not do; use one of left, center, right
            {text: a, duration: 10ms}           | pages.p.duration: "10ms" will not do
            {text: a, lifetime: 5}              | pages.p.lifetime: a configured page never goes
            {text: a, blink: 2}                 | pages.p.blink: "2" will not do; use true or false
            {text: a, cursor: {line: 2, column: 1}} | pages.p.cursor: the cursor is outside this 16x1
            [{bar: 1, big: 2}]                  | pages.p.lines.1.big: there can be only one of bar and big
            [{text: a, min: 1}]                 | pages.p.lines.1.min: this goes only with bar or spark
            [{bar: 1, min: 200}]                | pages.p.lines.1: min 200 is not below max 100
            [{bar: 1, max: many}]               | pages.p.lines.1.max: "many" will not do
            [{spark: [1, x]}]                   | pages.p.lines.1.spark.2: "x" is not a number
            """)
    void aMistakeIsRefusedLikeAnyOther(String page, String message) {
        assertThatThrownBy(() -> page(page)).hasMessageStartingWith("test.yaml:5: displays.1." + message);
    }

    @Test
    void aPageKeepsToAFramesLimits() {
        page("[" + "{spark: '{t}'},".repeat(51) + "]").rows();
        assertThatThrownBy(() -> page("[" + "{spark: '{t}'},".repeat(52) + "]")).hasMessageContaining("at most 2048");
        assertThatThrownBy(() -> page("[" + "a,".repeat(1025) + "]")).hasMessageContaining("at most 1024");
    }

    @Test
    void onlyAtStartATextWhoseTemplateHasAMistakeShowsAsTyped(@TempDir Path folder) throws IOException {
        String yaml = """
                mqtt: {url: h}
                displays:
                  - {id: a, size: 16x2, simulated: true, pages: {p: ["{{ ALARM }}", "{{ X }} {host}"]}}
                  - {id: b, size: 16x2, simulated: true}
                """;
        Path file = Files.writeString(folder.resolve("c.yaml"), yaml);
        assertThatThrownBy(() -> Config.load(file, Map.of(), "pi")).hasMessageContaining("unknown name ALARM");

        Config config = Config.loadTolerantly(file, Map.of(), "pi");
        new Stage(config.displays().getFirst()).shows("{{ ALARM }}", "{{ X }} " + Stage.HOST.name());
        assertThat(config.displays().getFirst().mistakes())
                .extracting(Mistake::line)
                .containsExactly(3, 3);
        assertThat(config.displays().getLast().mistakes()).isEmpty();

        Files.writeString(file, yaml.replace("id: b", "id: b, rom: X"));
        assertThatThrownBy(() -> Config.loadTolerantly(file, Map.of(), "pi")).hasMessageContaining("rom");
    }
}
