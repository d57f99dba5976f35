package lcdagent.screen.readings;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.screen.core.Event;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsTest {
    private static Stage value(String keys) {
        return value(keys, "'{v}'");
    }

    private static Stage value(String keys, String line) {
        return Stage.of("size: 20x4\nvalues: {v: {topic: t, %s}}\npages: {p: {lines: [%s]}}"
                .formatted(requireNonNullElse(keys, ""), line));
    }

    private static String state(Stage stage) {
        return stage.state("v")
                .status(stage.settings.values().getFirst(), stage.now().nanos())
                .text();
    }

    /** Several payloads are set apart by a semicolon and a space. */
    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
                                             ¦ 21.50                                    ¦ 21.50
            decimals: 1                      ¦ -0.04                                    ¦ 0.0
            decimals: 1                      ¦ open                                     ¦ open
            decimals: 1                      ¦ 21,46                                    ¦ 21.5
            decimals: 0                      ¦ 1,234                                    ¦ 1,234
            decimals: 1                      ¦ +.5e1                                    ¦ 5.0
            decimals: 1                      ¦ 5d                                       ¦ 5d
            decimals: 1                      ¦ 1.2.3                                    ¦ 1.2.3
            decimals: 1                      ¦ 1e999                                    ¦ 1e999
            decimals: 0                      ¦ 5; unavailable                           ¦ --
                                             ¦ "Caf\\u00e9 \\"A\\""                     ¦ Café "A"
                                             ¦ "A" and "B"                              ¦ "A" and "B"
                                             ¦ [OK]                                     ¦ [OK]
            field: a.PM2.5, decimals: 1      ¦ {"a": {"PM2.5": 7.55}}                   ¦ 7.6
            field: a.0.b                     ¦ {"a": [{"b": true}]}                     ¦ true
            field: a                         ¦ {"a": 1}; {"a": null}                    ¦ --
            field: a.b                       ¦ {"a": {"b": 1}}; {"a": null}             ¦ --
            field: a                         ¦ {"a": 1}; {'a': nan}                     ¦ --
            field: a                         ¦ {"a": 1}; offline                        ¦ --
            field: em.watts                  ¦ {"em":{"watts":150}}; {"em":{"amps":0.7}} ¦ 150
            field: s, where: {idx: 12}       ¦ {"idx":12,"s":"21.4"}; {"idx":40,"s":"779"}; {"s":1}; hello ¦ 21.4
            field: s, where: {a.b: 1, c: on} ¦ {"a":{"b":1.0},"c":"ON","s":5}; {"a":{"b":1},"c":"OFF","s":6} ¦ 5
            field: "$.ENERGY.Power[1]"       ¦ {"ENERGY":{"Power":[10,20]}}             ¦ 20
            field: "value_json['a b'][-1].c" ¦ {"a b":[{"c":1},{"c":2}]}                ¦ 2
            field: "[0].a"                   ¦ [{"a":3}]                                ¦ 3
            field: "a[1]"                    ¦ {"a[1]":4,"a":[0,1]}                     ¦ 4
            field: "params.switch:0.apower"  ¦ {"params":{"switch:0":{"apower":8.5}}}   ¦ 8.5
            field: v                         ¦ {"x":{"a":1,"a":2},"v":7}                ¦ 7
            field: v                         ¦ {"x":-nan,"v":7}                         ¦ 7
            field: v                         ¦ {"x":[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]],"v":7} ¦ 7
            field: c, map: {true: closed}    ¦ {"c":true}                               ¦ closed
            map: {1: one}                    ¦ 1.0                                      ¦ one
            map: {1: one}                    ¦ 2                                        ¦ 2
            map: {none: quiet}               ¦ None                                     ¦ quiet
            default: idle                    ¦ 1; unknown                               ¦ idle
            value_template: "{{ value | float * 1000 }}", decimals: 0 ¦ 1.2345          ¦ 1235
            value_template: "{{ value.split(';')[0] }}"               ¦ 17.31;ok        ¦ 17.31
            value_template: "{{ value_json.a + 1 }}"                  ¦ {"a":1}; {"b":5} ¦ 2
            value_template: "{{ value if value != 'x' else '' }}"     ¦ 5; x            ¦ 5
            value_template: "{{ value if value != 'x' else '' }}", decimals: 0 ¦ x      ¦ --
            value_template: "{{ value if value != 'x' else '' }}", map: {"": calm} ¦ a; x ¦ calm
            value_template: "{% if value != 'x' %}{{ value }}{% endif %}" ¦ a; x        ¦ a
            value_template: "{% if value != 'x' %}\\n {{ value }}\\n{% endif %}\\n \\n" ¦ a; x ¦ a
            value_template: "{{ value.split() }}"                     ¦ a b             ¦ ['a', 'b']
            value_template: "{{ value | float(0) }}"                  ¦ unavailable     ¦ 0
            value_template: "{{ value_json.a }}"                      ¦ {"a":1}; {"a":null} ¦ --
            value_template: "{{ value_json.a }}"                      ¦ {"a":1}; null ¦ --
            value_template: "{{ value_json.a }}"                      ¦ {"a":1}; unavailable ¦ --
            value_template: "{{ 'Fault' if value_json.e | length > 0 else 'OK' }}" ¦ {"e":["hot"]}; {"a":1} ¦ OK
            value_template: "{{ value_json.e | select | list | count }}"           ¦ {"e":[1]}; {"a":1}     ¦ 0
            value_template: "{{ value_json.a.e | length }}"                        ¦ {"a":{"e":[1]}}; {}    ¦ 1
            value_template: "{{ value_json.e | bool(false) }}"                     ¦ {"e":1}; {"a":1}       ¦ False
            value_template: "{{ value_json.e | float(0) }}"                        ¦ {"e":1}; {"a":1}       ¦ 1.0
            value_template: "{{ value_json.e | timestamp_utc('never') }}"          ¦ {"e":1}; {"a":1}       ¦ never
            value_template: "{% if value == 'a' %}{% set x = 1 %}{% endif %}{{ x }}" ¦ a; b                 ¦ 1
            value_template: "{{ value_json.t if value_json.id == 1 else this.state }}" ¦ {"id":1,"t":5}; {"id":2,"t":6} ¦ 5
            value_template: "{{ this.state if value | int > 99 else value }}"      ¦ 5; 6; 850              ¦ 6
            value_template: "{{ value_json.t | default(this.state) }}"             ¦ {"t":5}; {}            ¦ 5
            value_template: "{% if is_number(value) %}{{ value }}{% else %}{{ this.state }}{% endif %}" ¦ 5; unavailable ¦ 5
            """)
    void aValueShowsWhatItsMessagesSay(String keys, String payloads, String shown) {
        Stage stage = value(keys);
        for (String payload : payloads.split("; ", -1)) {
            stage.publish("t", payload);
        }
        stage.shows(shown);
    }

    /** Of a large payload, only the parts that are looked up are built. */
    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            field: t                        ¦ 21.50
            field: a.PM2.5                  ¦ 7
            field: a                        ¦ {"PM2.5":7,"n":null}
            field: a.n.b, default: none yet ¦ none yet
            field: rows.1.id                ¦ 1
            field: "$.rows[-1].id"          ¦ 9999
            field: rows.002                 ¦ {"id":2}
            field: "a[1]"                   ¦ 4
            field: t, where: {rows.5.id: 5} ¦ 21.50
            field: t, where: {rows.5.id: 6} ¦ --
            value_template: "{{ value_json.rows | length }}" ¦ 10000
            value_template: "{{ value_json.rows[7] }}"       ¦ {'id': 7}
            value_template: "{{ value_json.rows[7].id }} {{ value_json.rows[7].x is defined }}" ¦ 7 False
            value_template: "{{ value_json.rows[7] == {'id': 7} and 'id' in value_json.rows[7] }}" ¦ True
            """)
    void aLargePayloadIsReadAsASmallOneIs(String keys, String shown) {
        value(keys).publish("t", large("21.50")).shows(shown);
        value(keys).publish("t", large("21.50").replace('"', '\'')).shows(shown);
    }

    @Test
    void aLargePayloadThatCannotBeUsedSaysWhy() {
        assertThat(state(value("field: temp").publish("t", large("1")))).contains("it has a.PM2.5", "rows.0.id");
        assertThat(state(value("field: a").publish("t", large("[")))).contains("the JSON is malformed");
    }

    private static String large(String last) {
        String rows =
                IntStream.range(0, 10_000).mapToObj(n -> "{\"id\":" + n + "}").collect(Collectors.joining(","));
        return "{\"a\":{\"PM2.5\":7,\"n\":null},\"a[1]\":4,\"rows\":[" + rows + "],\"t\":" + last + "}";
    }

    @Test
    void aStringsTerminatorIsIgnored() {
        value("field: v").publish("t", "{\"v\":7}\0").shows("7");
        value("", "'{{ v + 1 }}'").publish("t", "7\0").shows("8");
    }

    @Test
    void aDecimalCommaAndATrueMinusAreNumbers() {
        Stage stage = value("", "{bar: '{v}', min: -10, max: 90}, '{{ v * 2 }}'");
        stage.publish("t", "21,46").shows("██████▎", "42.92");
        stage.publish("t", "−5.5").shows("█", "-11.0");
    }

    @Test
    void aListIsDrawnAsASparklineAndWalkedByATemplate() {
        value("field: a", "{spark: '{v}'}, '{{ v | select | sum }}'")
                .publish("t", "{\"a\": [1, 8, null, 1]}")
                .shows("▁█ ▁", "10");
    }

    @Test
    void anotherDevicesMessageDoesNotHideWhatTheRightOneLacks() {
        Stage stage = value("where: {id: 1}, field: a")
                .publish("t", "{\"id\": 2}")
                .publish("t", "{\"id\": 1, \"b\": 3}")
                .publish("t", "{\"id\": 4}");
        assertThat(state(stage)).isEqualTo("waiting: The message has no \"a\"; it has id, b.");
    }

    @Test
    void anotherMessageDoesNotRenewItsAge() {
        Stage stage = value("field: a, stale_after: 10");
        assertThat(state(stage)).isEqualTo("waiting");
        stage.publish("t", "{\"a\": 1}").pass(9).publish("t", "{\"b\": 2}").shows("1");
        assertThat(state(stage)).isEqualTo("ok");
        assertThat(state(stage.pass(1).publish("t", "{\"b\": 2}").shows("--"))).isEqualTo("stale");
    }

    @Test
    void theDisplayWakesWhenAValueThatNoPageShowsGoesStale() {
        assertThat(value("stale_after: 10", "x").publish("t", "1").idle()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            field: energy.total ¦ {"Time":1,"ENERGY":{"Total":12.5}} ¦ waiting: The message has no "energy.total"; it has ENERGY.Total, Time.
            where: {id: 1}      ¦ {"idx":1}                          ¦ waiting: The message has no "id"; it has idx.
            where: {id: 1}      ¦ {"id":2}                           ¦ waiting: No message has matched where: "id" was "2", not "1".
            field: a            ¦ 21.5                               ¦ waiting: The message has no "a", and no keys at all.
            field: a            ¦ offline                            ¦ The message "offline" is not JSON
            field: a            ¦ {"a": 1                            ¦ The message cannot be read: the JSON ends too early
            field: a            ¦ {"a": "unknown"}                   ¦ The device reports no value: "unknown".
            default: ""         ¦ unknown                            ¦ ok
            value_template: "{{ value | float }}"  ¦ warm            ¦ The value_template failed:
            value_template: "{{ value_json.a }}"   ¦ warm            ¦ The message "warm" is not JSON
            value_template: "{{ value_json.a }}"   ¦ {"b":1}         ¦ waiting: The message has no "a"; it has b.
            value_template: "{{ value.a }}"        ¦ {"a":1}         ¦ waiting: The value_template looks for "a" in the wrong place; value_json has a.
            value_template: "{{ value_json.a }}"   ¦ {"b":{"a":1}}   ¦ waiting: The value_template looks for "a" in the wrong place; value_json has b.a.
            value_template: "{{ {'a': 1}[value] }}" ¦ so warm        ¦ waiting: The value_template finds no "so warm" for the message "so warm".
            value_template: "{{ value.split()[2] }}" ¦ 1 2           ¦ waiting: The value_template finds no "item 2" for the message "1 2".
            """)
    void aReadingThatCannotBeUsedSaysWhy(String keys, String payload, String reason) {
        assertThat(state(value(keys).publish("t", payload))).startsWith(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            url: "http://localhost/", field: a ¦ {"b":1} ¦ The answer has no "a"; it has b.
            url: "http://localhost/", field: a ¦ <html>  ¦ The answer "<html>" is not JSON
            url: "http://localhost/"           ¦ null    ¦ The server reports no value: "null".
            file: /f, field: a                 ¦ {"a": 1 ¦ The file cannot be read:
            file: /f                           ¦ ``      ¦ The file holds no value.
            command: c, field: a               ¦ {"b":1} ¦ The output has no "a"; it has b.
            command: c                         ¦ null    ¦ The command printed no value: "null".
            """)
    void aReasonUsesTheWordsOfItsSource(String keys, String payload, String reason) {
        Stage stage = Stage.of("size: 16x2\nvalues: {v: {%s}}".formatted(keys));
        assertThat(state(stage.receive(stage.settings.values().getFirst().source(), payload)))
                .startsWith(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            url: "http://localhost/" ¦ <!DOCTYPE html><title>Log in</title>            ¦ --
            url: "http://localhost/" ¦ <?xml version="1.0"?> <!-- a --> <HTML lang=en> ¦ --
            url: "http://localhost/" ¦ 21.5                                            ¦ 21.5
            url: "http://localhost/" ¦ <header>                                        ¦ <header>
            file: /f                 ¦ <html>                                          ¦ <html>
            url: "http://localhost/", value_template: "{{ value[6:8] }}" ¦ <html>21</html> ¦ 21
            """)
    void aWebPageFromAUrlNeedsATemplate(String keys, String payload, String shown) {
        Stage stage = Stage.of("size: 16x2\nvalues: {v: {%s}}\npages: {p: '{v}'}".formatted(keys));
        stage.receive(stage.settings.values().getFirst().source(), payload).shows(shown);
        assertThat(state(stage)).startsWith(shown.equals("--") ? "The answer is a web page" : "ok");
    }

    @Test
    void theStatusHasTheReasonOfTheLatestPayload() {
        Stage stage = value("field: a");
        assertThat(state(stage.publish("t", "busy").publish("t", "unavailable")))
                .contains("unavailable");
        assertThat(state(stage.publish("t", "busy"))).contains("busy");
        assertThat(state(stage.replay("t", "unknown"))).contains("unknown");
    }

    @Test
    void aStreamOfBadMessagesSettlesOnOneReasonUntilTheCauseChanges() {
        Stage stage = value("field: a");
        assertThat(IntStream.range(0, 100)
                        .mapToObj(n -> state(stage.publish("t", "bad " + n)))
                        .distinct())
                .hasSize(4);
        assertThat(state(stage.publish("t", "x".repeat(1_048_577)))).contains("1 MiB");
        assertThat(state(stage.publish("t", "{\"a\": 1}"))).isEqualTo("ok");
        assertThat(state(stage.publish("t", "x".repeat(1_048_577)))).contains("1 MiB");
    }

    @ParameterizedTest
    @CsvSource({"value_json.k", "value_json.k | int(0)", "value_json.k | default(0)", "value_json['k'] | float(0) | int"
    })
    void aTemplateThatNeedsJsonKeepsItsReadingThroughAMessageThatIsNone(String expression) {
        Stage stage = value("value_template: \"{{ " + expression + " }}\"").publish("t", "{\"k\": 5}");
        assertThat(state(stage.publish("t", "rebooting").shows("5"))).contains("is not JSON");
        assertThat(state(stage.publish("t", "{\"k\": 6}").shows("6"))).isEqualTo("ok");
        stage.publish("t", "unavailable").shows("--");
    }

    @Test
    void aTemplateMayTakeBothJsonAndText() {
        value("value_template: '{{ value_json.k if value_json is defined else value }}'")
                .publish("t", "{\"k\": 5}")
                .shows("5")
                .publish("t", "warm")
                .shows("warm");
    }

    @Test
    void aFailureKeepsTheReadingAndShowsUntilAnyPayloadComes() {
        Stage stage = value("field: a").publish("t", "{\"a\": 1}");
        for (String reason : List.of("A.", "B.", "C.", "D.", "E.", "A.")) {
            stage.handle(new Event.SourceFailed(new Source.Topic("t"), reason));
            assertThat(state(stage.render().shows("1"))).isEqualTo(reason);
        }
        assertThat(state(stage.publish("t", "{\"b\": 2}").shows("1"))).isEqualTo("ok");
    }

    @Test
    void aMessageAboutSomethingElseIsNothingToLog() {
        Stage stage = value("where: {Button1.Action: DOUBLE}").publish("t", "{\"POWER1\": \"ON\"}");
        assertThat(state(stage)).isEqualTo("waiting: The message has no \"Button1.Action\"; it has POWER1.");
        assertThat(stage.state("v").remarks().reasons()).isEmpty();
    }

    @Test
    void anInlineIfWithNoElsePrintsAnEmptyText() {
        Stage stage = value("value_template: \"{{ 'Leak' if value == 'wet' }}\"", "'<{v}>'");
        stage.publish("t", "wet").shows("<Leak>").publish("t", "dry").shows("<>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'note': ''}", "{}"})
    void anEmptyTextThatTheTemplatePrintsClearsTheReading(String payload) {
        Stage stage = value("value_template: \"{{ value_json.note | default('') }}\"", "'<{v}>'");
        stage.publish("t", payload).shows("<>").publish("t", "{'note': 'hi'}").shows("<hi>");
        assertThat(state(stage.publish("t", payload).shows("<>"))).isEqualTo("ok");
    }

    /** Zigbee2MQTT follows each action with an empty one, and reports the battery in between. */
    @Test
    void aZigbeeButtonShowsAPageForAWhileAfterEachPress() {
        Stage stage = Stage.of("""
                size: 16x2
                values:
                  bell: {topic: zigbee2mqtt/bell, where: {action: single}, field: action}
                pages:
                  home: Home
                  ring: {text: Ding dong, when: "{{ age('bell') < 10 }}", priority: 1}
                """).shows("Home");
        for (int press = 0; press < 2; press++) {
            stage.publish("zigbee2mqtt/bell", "{'action': 'single', 'battery': 90}")
                    .publish("zigbee2mqtt/bell", "{'action': '', 'battery': 90}");
            stage.pass(9).shows("Ding dong").publish("zigbee2mqtt/bell", "{'battery': 89}");
            stage.pass(1).shows("Home");
        }
    }
}
