package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.config.parsing.Mistake;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One reading finds every mistake, and none that only follows from another. In the tables, {@code ¶} starts a new line. */
class EveryMistakeTest {
    private static List<Mistake> mistakes(String yaml) {
        return catchThrowableOfType(ConfigException.class, () -> Config.parse(yaml, Path.of("c.yaml"), Map.of(), "pi"))
                .mistakes();
    }

    @Test
    void eachIsReportedInTheOrderOfTheLines() {
        assertThat(mistakes("""
                displays:
                  - id: a
                    size: 20x5
                    gpio: {rs: 25, e: 25, data: [23, 17, 18]}
                    values:
                      temp: {topic: a/#, decimals: many}
                      door: {topic: door, feild: contact}
                    pages:
                      one: "{{ temp }} {{ tmep }}"
                      two: "{door} {dor}"
                    buttons:
                      select: {line: 23, hold: {publish: lamp}}
                    menu:
                      - {label: "{{ 1 + }}", number: heat/set}
                  - {id: a, size: 16x2, i2c: {}, timing: measured, font: 5x11}
                mqtt: {url: "http://broker", keep_alive: 0}
                locale: german
                """))
                .extracting(mistake -> mistake.line() + " " + mistake.path().replace("displays.", ""))
                .containsExactly(
                        "3 1.size",
                        "4 1.gpio.data",
                        "4 1.gpio.e",
                        "6 1.values.temp.topic",
                        "6 1.values.temp.decimals",
                        "7 1.values.door.feild",
                        "9 1.pages.one",
                        "10 1.pages.two",
                        "12 1.buttons.select.hold",
                        "12 1.buttons.select.line",
                        "14 1.menu.1.label",
                        "14 1.menu.1",
                        "14 1.menu.1",
                        "15 2.id",
                        "15 2.font",
                        "15 2.timing",
                        "16 mqtt.keep_alive",
                        "16 mqtt.url",
                        "17 locale");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sise: 8x1¶simulated: true¶font: 5x11                               | sise
            size: 8x1¶simulatd: true                                           | simulatd
            size: 8x1¶simulated: maybe                                         | simulated
            module: FB2040¶simulated: true¶resync: true                        | module
            size: 8x1¶simulated: true¶valeus: {v: t}¶pages: {p: "{v}"}         | valeus
            size: 8x1¶simulated: true¶values: [v]¶pages: {p: "{{ v }}"}        | values
            size: 8x1¶simulated: true¶values: {v: [t]}¶pages: {p: "{{ v }}"}   | values.v
            size: 8x1¶simulated: true¶values: {v: {topik: t}}                  | values.v.topik
            size: 8x1¶simulated: true¶read_back: ja¶timing: measured           | read_back
            size: 8x1¶gpio: {rs: 1, e: 2, data: 3, 4, 5, 6}                    | gpio.4
            size: 8x1¶gpio: {rs: 37, e: 35, data: [33, 31, 29, 23]}            | gpio
            size: 8x1¶read_back: true¶gpio: {rs: 1, rw_pin: 7, e: 2, data: [3, 4, 5, 6]} | gpio.rw_pin
            size: 8x1¶i2c: {board: adafruit}¶buttons: {select: {}}¶menu: [a]   | i2c.board
            size: 8x1¶i2c: {}¶butons: {select: 5}¶menu: [a]                    | butons
            size: 8x1¶i2c: {}¶buttons: {select: {lnie: 5}}¶menu: [a]           | buttons.select.lnie
            size: 8x1¶i2c: {}¶buttons: {a: {line: 5, press: nxt, hold: select}}¶menu: [a] | buttons.a.press
            size: 8x1¶i2c: {}¶encoder: {a: 5, b: 6}¶remote_buttons: true¶menu: [{label: a, numbr: t, min: 1, max: 2}] | menu.1.numbr
            size: 8x1¶i2c: {}¶remote_buttons: true¶menu: [{label: a, switch: t, number: t}] | menu.1.number
            """)
    void whatOnlyFollowsFromAMistakeIsLeftOut(String keys, String path) {
        assertThat(mistakes("mqtt: {url: h}\ndisplays:\n- id: a\n"
                        + keys.replace('¶', '\n').indent(2)))
                .extracting(Mistake::path)
                .containsExactly("displays.1." + path);
    }

    @Test
    void noLineOrPageHidesTheMistakesOfAnother() {
        assertThat(mistakes("""
                mqtt: {url: h}
                displays:
                  - id: a
                    size: 16x2
                    simulated: true
                    pages:
                      one:
                        - Status: OK
                        - "{{ tmep }}"
                        - {text: "{nope}", bar: x}
                      two: {text: a, cursor: {line: 9, column: 1}}
                """)).extracting(Mistake::line).containsExactly(8, 9, 10, 10, 11);
    }

    @Test
    void aMistakeThatDisplaysShareIsReportedOnce() {
        assertThat(mistakes("mqtt: {url: h}\ndisplays:\n- &a {id: a, size: big, simulated: true}\n- {<<: *a, id: b}"))
                .hasSize(1);
    }

    @Test
    void aKeyOfAnotherKindOfItemNamesItsKind() {
        assertThat(mistakes("mqtt: {url: h}\ndisplays: {id: a, size: 8x1, i2c: {}, remote_buttons: true,"
                        + " menu: {label: a, switch: t, max: 3}}"))
                .extracting(Mistake::problem)
                .containsExactly("this goes only with number; add that, or remove this");
    }

    @Test
    void aMenuWhoseButtonsWereReboundSaysSo() {
        assertThat(mistakes("""
                mqtt: {url: h}
                displays:
                  - id: a
                    size: 16x2
                    i2c: {}
                    buttons: {next: {line: 5, press: event, repeat: true}, select: {line: 6, press: event}}
                    menu: [a]
                """))
                .singleElement()
                .asString()
                .contains("what is bound to select took", "hold: next")
                .doesNotContain("name them");
    }

    @Test
    void aQuoteThatIsLeftOpenIsNamedByItsOwnLine() {
        String yaml = """
                displays:
                  - id: a    # the 12" rack
                    pages:
                      main:
                        - {text: "In", right: "{time}}
                        - "Out"
                """;
        assertThatThrownBy(() -> Config.parse(yaml, Path.of("c.yaml"), Map.of(), "pi"))
                .hasMessageStartingWith("c.yaml:6: ")
                .hasMessageEndingWith("Is a closing \" missing on line 5?");
    }
}
