package lcdagent.config;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configurations with the habits of other programs. In the tables, {@code ¶} starts a new line. */
class AsPeopleTypeTest {
    private static final String URL = "url: mqtt://broker";
    private static final String SIZE = "size: 20x4";

    private static Config parse(String yaml) {
        return Configs.parse(yaml, Path.of("c.yaml"), Map.of(), "pi");
    }

    /** The broker's keys start on line 2, and the display's on line 6 if those take one line. */
    private static Config parse(String mqtt, String display) {
        return parse("mqtt:\n  " + mqtt.replace("¶", "\n  ") + "\ndisplays:\n  - id: a\n    simulated: true\n    "
                + display.replace("¶", "\n    ") + "\n");
    }

    private static void assertSame(String typed, String meant) {
        Config config = parse(URL, typed);
        assertThat(config.displays().toString())
                .isEqualTo(parse(URL, meant).displays().toString());
        assertThat(config.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "10s,10",
        "5m,300",
        "500ms,0.5",
        "1h30m,5400",
        "1.5 Minutes,90",
        "2 hours 1 sec,7201",
        "1d,86400",
        "00:05:30,330",
        ".5s,0.5"
    })
    void aTimeMayHaveUnits(String typed, String seconds) {
        String keys = SIZE
                + "¶repair_interval: %1$s¶values: {v: {topic: t, stale_after: %1$s}}¶pages: {p: {text: x, duration: %1$s}}";
        assertSame(keys.formatted(typed), keys.formatted(seconds));
    }

    @ParameterizedTest
    @ValueSource(strings = {"5 months", "1m30", "5:00", "-5s", "1,5s", "s", "10us"})
    void anUnclearTimeIsRefused(String typed) {
        assertThatThrownBy(() -> parse(URL, SIZE + "¶repair_interval: " + typed))
                .hasMessageContaining("repair_interval: \"" + typed + "\" will not do; use seconds");
    }

    @ParameterizedTest
    @CsvSource({
        "2004,20x4",
        "1602A,16x2",
        "LCD1602,16x2",
        "0802,8x2",
        "20 X 4,20x4",
        "20*4,20x4",
        "4×20,20x4",
        "16x1 split,16x1-split"
    })
    void aSizeMayBeWrittenAsItIsSold(String typed, String size) {
        assertSame("size: " + typed, "size: " + size);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            color: Grey                                               | color: gray
            read_back: Yes¶timing: busy_flag                          | read_back: true¶timing: busy-flag
            groups: all, kitchen                                      | groups: [all, kitchen]
            gpio:¶  rs: GPIO25¶  e: BCM 24¶  data: 23, 17,gpio18, 22  | gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}
            pages: {p: [Hi, {time}, {bar: 5}]}                        | pages: {p: {lines: [Hi, "{time}", {bar: 5}]}}
            pages: {p: {align: centre, lines: [{text: a, align: Centre}]}} | pages: {p: {align: center, lines: [{text: a, align: center}]}}
            pages: {p: {text: a, hold: yes, expand: no}}              | pages: {p: {text: a, hold: true, expand: false}}
            glyphs: {g: {char: x, rows: [0x0A, 0x1f, 0b00100, B10001, 0b00000011, 0x0]}} | glyphs: {g: {char: x, rows: [10, 31, 4, 17, 3, 0]}}
            color: blue # 1 of 2¶font: 5x8 #usual¶rom: # later        | color: blue
            """)
    void otherSpellingsReadAsMeant(String typed, String meant) {
        assertSame(SIZE + "¶" + typed, SIZE + "¶" + meant);
    }

    @Test
    void aPagesOwnTextIsNeverRespelled() {
        Config config = parse(URL, "size: 16x2¶pages: {p: [{text: Centre, right: 5m}, 'yes, #1']}");
        new Stage(config.displays().getFirst().content()).shows("Centre        5m", "yes, #1");
        assertThat(config.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            broker.local            | [mqtt://broker.local:1883]
            10.0.0.2:1884           | [mqtt://10.0.0.2:1884]
            broker:8883             | [mqtts://broker:8883]
            a, mqtts://b            | [mqtt://a:1883, mqtts://b:8883]
            """)
    void aHostAloneIsAUrl(String typed, String brokers) {
        assertThat(parse("url: " + typed, SIZE).access().brokers()).hasToString(brokers);
    }

    @Test
    void theKeepAliveIsATimeToo() {
        assertThat(parse(URL + "¶keep_alive: 1m", SIZE).access().keepAliveSeconds())
                .isEqualTo(60);
    }

    @ParameterizedTest
    @ValueSource(strings = {"${MQTT_PASSWORD}", "$MQTT_PASSWORD", "${MQTT_PASSWORD:-x}", "!secret MQTT_PASSWORD"})
    void aPasswordThatLooksLikeAVariableIsKeptWithAWarning(String password) {
        String typed = password.startsWith("!") ? '"' + password + '"' : password;
        Config config = parse(URL + "¶username: u¶password: " + typed, SIZE);
        assertThat(config.access().password().reveal()).isEqualTo(password);
        assertThat(config.warnings())
                .singleElement()
                .asString()
                .startsWith("c.yaml:4: mqtt.password: variables and secrets are not filled in")
                .contains("password_file", "LCD_AGENT_MQTT_PASSWORD")
                .doesNotContain(password);
    }

    @ParameterizedTest
    @CsvSource({
        "'#hunter2',a # after a space starts a comment",
        "&hunter2,an & starts a YAML anchor",
        "“hunter2”,curly quotes count"
    })
    void aPasswordThatYamlMisreadsGetsAWarning(String typed, String warning) {
        assertThat(parse(URL + "¶username: u¶password: " + typed, SIZE).warnings())
                .singleElement()
                .asString()
                .startsWith("c.yaml:4: mqtt.password: " + warning)
                .doesNotContain("hunter2");
    }

    @Test
    void aMarkdownFenceIsSkippedButKeepsItsLine() {
        String fenced = "```yaml\nmqtt: {url: h}\ndisplays: [{id: a, size: %s, simulated: true}]\n```\n";
        assertThat(parse(fenced.formatted("20x4")).displays()).hasSize(1);
        assertThatThrownBy(() -> parse(fenced.formatted("big"))).hasMessageStartingWith("c.yaml:3: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            i2c: {address: 38}         | 7: displays.1.i2c.address: this is decimal for 0x26; if i2cdetect shows 38, write 0x38
            i2c: {address: 39}         | 7: displays.1.i2c.address: this is decimal for 0x27; if i2cdetect shows 39, write 0x39
            pages:¶  p: 🔔 Room #1     | 8: displays.1.pages.p: a # after a space starts a comment
            pages:¶  p:¶  - a¶  - #1   | 10: displays.1.pages.p.lines.2: a # after a space starts a comment
            """)
    void whatMayNotBeMeantGetsAWarning(String typed, String warning) {
        assertThat(parse(URL, SIZE + "¶" + typed).warnings())
                .singleElement()
                .asString()
                .startsWith("c.yaml:" + warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            broker: h            | size: 20x4                                    | as in url: mqtt://broker.local:1883
            url: h¶port: 1883    | size: 20x4                                    | the host and the port go in the URL
            url: h¶password: !secret pw | size: 20x4                             | use password_file, or set the variable
            url: h¶password: !pw | size: 20x4                                    | none is known here; put quotes around the value
            url: h               | cols: 20                                      | as in size: 20x4
            url: h               | size: 20x4¶address: 0x27                      | this goes under i2c
            url: h               | size: 20x4¶gpio: {rs: 1, e: 2, d4: 3}         | list the data pins in order
            url: h               | size: 20x4¶gpio: {rs: 1, e: 2, data: 3, 4, 5, 6} | put a list in [ ]
            url: h               | size: 20x4¶values: {v: {topic: t, expire_after: 9}} | write stale_after
            url: h               | size: 20x4¶values: {v: {topic: t, unit_of_measurement: W}} | the unit goes in the page
            url: h               | size: 20x4¶values:¶- name: v                  | with no dash before them
            url: h               | size: 20x4¶buttons: {select: {pin: 5}}        | write line
            url: h               | size: 20x4¶buttons: {ok: 5}¶menu: [a]         | name them select, next
            url: h               | size: 20x4¶buttons: {select: 5}¶menu: [{label: a, command_topic: t}] | as in switch: lamp/set
            url: h               | size: 20x4¶buttons: {select: 5}¶menu:¶  Lamp: {switch: t} | as in - label: Lamp
            url: h               | size: 20x4¶pages:¶  p: "{{ x["a"] }}"         | the quotes inside a template must differ
            url: h               | size: 20x4¶pages:¶  p: '{{ x['a'] }}'         | the quotes inside a template must differ
            url: h               | size: 20x4¶pages:¶  p: "{{ x is match('\\d') }}" | between double quotes, write each
            url: h               | size: 20x4¶pages: !include p.yaml             | !include is not supported; paste
            url: h               | size: 20x4¶pages:¶  p:¶    lines:¶    - Status: OK | put quotes around it
            url: h               | size: 20x4¶pages:¶  p:¶  - a¶  - Status: OK   | c.yaml:10: displays.1.pages.p.lines.2: unknown key
            """)
    void aRefusalGivesTheRealFix(String mqtt, String display, String fix) {
        assertThatThrownBy(() -> parse(mqtt, display))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(fix)
                .hasMessageNotContaining("did you mean");
    }

    @Test
    void keysAtTheTopAreSentToTheirPlace() {
        assertThatThrownBy(() -> parse("broker: h")).hasMessageContaining("the broker goes under mqtt");
        assertThatThrownBy(() -> parse("size: 20x4")).hasMessageContaining("indent it under one in displays");
        assertThatThrownBy(() -> parse("menu: [a]")).hasMessageContaining("indent it under one in displays");
        assertThatThrownBy(() -> parse("mqtt: {url: h}\ndisplays: {hall: {size: 16x2}}"))
                .hasMessageContaining("as in - id: hall");
        assertThatThrownBy(() -> parse("mqtt: {url: h}\ndisplays: !include d.yaml"))
                .hasMessageContaining("!include is not supported");
    }

    private static String fleet(int copies) {
        return "mqtt: {url: h}\ndisplays:\n- &base {id: first, size: 20x4, simulated: true, pages: {p: [Hi]}}\n"
                + IntStream.range(0, copies)
                        .mapToObj(n -> "- {<<: *base, id: d" + n + "}\n")
                        .collect(joining());
    }

    @Test
    void aFleetSharesItsSettingsUpToAStatedLimit() {
        assertThat(parse(fleet(1200)).displays())
                .hasSize(1201)
                .last()
                .extracting(DisplayConfig::id)
                .isEqualTo("d1199");
        assertThatThrownBy(() -> parse(fleet(10_001))).hasMessageContaining("10,000 times");
    }

    @Test
    void aliasesCannotMultiplyWithoutEnd() {
        String billions = IntStream.range(0, 15)
                .mapToObj(n -> ", &a" + (n + 1) + " [" + ("*a" + n + ", ").repeat(9) + "]")
                .collect(joining("", "[&a0 [x]", "]"));
        assertThatThrownBy(() -> parse(URL, SIZE + "¶pages: {p: {lines: " + billions + "}}"))
                .hasMessageContaining("a million values");
    }

    @ParameterizedTest
    @ValueSource(strings = {"&a [*a]", "&a {<<: *a}", "&a {<<: [*a], text: x}", "&a {lines: [{<<: *a}]}"})
    void anAliasInsideItselfIsRefusedAtItsLine(String page) {
        assertThatThrownBy(() -> parse(URL, SIZE + "¶pages:¶  p: " + page))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("c.yaml:8: an alias (*name) is inside");
    }

    @Test
    void anAnchorsNameMayBeGivenAgainInsideIt() {
        Stage.of("size: 16x2\npages: {p: &a [&a Hi, *a]}").shows("Hi", "Hi");
    }
}
