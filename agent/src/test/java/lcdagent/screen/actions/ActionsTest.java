package lcdagent.screen.actions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Duration;
import java.util.List;
import lcdagent.config.ConfigException;
import lcdagent.screen.core.Event;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What buttons and menu items send. */
class ActionsTest {
    private static final String KEYS = """
            size: 16x2
            values: {x: x, lists: lists}
            pages: {main: Idle, network: {text: Network, priority: -1}}
            """;

    private static Stage button(String action) {
        return Stage.of(KEYS + "buttons: {b: {line: 5, press: " + action + "}}");
    }

    /** With the menu open at this one item. */
    private static Stage item(String keys) {
        return Stage.of(KEYS + "buttons: {next: 5, previous: 6, select: 13}\nmenu: [{label: Set, " + keys + "}]")
                .press("select");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {state: ON, n: 5, f: 22.50, b: true, z: null} | {"state":"ON","n":5,"f":22.50,"b":true,"z":null}
            {a: "5", b: 'true', c: 007, d: no, e: ""}     | {"a":"5","b":"true","c":"007","d":"no","e":""}
            {a: "{{ x }}", b: "{{ x > 1 }}", c: "{x}"}    | {"a":2.5,"b":true,"c":"2.5"}
            {a: "{{ x }} °C", b: "{{ [1, none] }}"}       | {"a":"2.5 °C","b":[1,null]}
            [1, {deep: ["{{ x * 2 }}"]}]                  | [1,{"deep":[5.0]}]
            {}                                            | {}
            {effect: null}                                | {"effect":null}
            {x: ~}                                        | {"x":null}
            {"x" : }                                      | {"x":null}
            {a: {x: null}, b: {x}, c: [{ x }]}            | {"a":{"x":null},"b":"2.5","c":["2.5"]}
            {x}                                           | 2.5
            """)
    void aMappingOrAListIsSentAsJsonAndALeafThatIsOneTagKeepsItsType(String payload, String sent) {
        Stage stage = button("{publish: t, payload: " + payload + "}").publish("x", "2.5");
        assertThat(stage.press("b").published).containsExactly("t " + sent);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"12\" Single", "a\", \"unlock\": true, \"b\": \"", "back\\slash", "two\nlines", "{{ 1 }} {x}"})
    void aReadingStaysOneStringInIt(String reading) {
        Stage stage =
                button("{publish: t, payload: {a: '{{ x }}', b: '<{x}>'}}").publish("x", reading);
        JsonObject wanted = new JsonObject();
        wanted.addProperty("a", reading);
        wanted.addProperty("b", "<" + reading + ">");
        assertThat(JsonParser.parseString(stage.press("b").published.getFirst().substring(2)))
                .isEqualTo(wanted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{{ x }}", "{x}", "{{ 1 if x > 2 else 0 }}", "{{ [x] }}", "{{ 'abc' | float }}"})
    void oneLeafThatLacksAReadingOrFailsStopsItAll(String leaf) {
        Stage stage = button("{publish: t, payload: {fine: 1, a: [\"" + leaf + "\"]}}")
                .press("b");
        assertThat(stage.rows().getFirst()).contains("Not sent");
        assertThat(stage.published).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            number: {publish: t, payload: {to: "{{ value }}"}}, min: 5, max: 9, step: 0.5 | {"to":5.5}
            number: {publish: t, payload: {to: "{{ value }}"}}, min: 5, max: 9            | {"to":6}
            number: {publish: t, payload: "{{ value * 10 }}"}, min: 5, max: 9             | 60
            number: {publish: t, payload: "to {value}"}, min: 0, max: 1, step: 0.10       | to 0.10
            number: {publish: t}, min: 0, max: 1, step: 0.10                              | 0.10
            choice: t, options: {0: Off, 1: Heat}                                         | 1
            choice: {publish: t, payload: {m: "{{ value }}"}}, options: {0: Off, 1: Heat} | {"m":1}
            choice: {publish: t, payload: {m: "{{ value }}"}}, options: ["0", "1"]        | {"m":"1"}
            choice: {publish: t, payload: '{"m": "{value}"}'}, options: [a, 'b"']         | {"m": "b\\""}
            """)
    void aSettingsActionHasWhatWasChosenAsValue(String keys, String sent) {
        assertThat(item(keys).press("select", "next", "select").published).containsExactly("t " + sent);
    }

    @Test
    void aSwitchSendsEachOfItsTwoValuesInTurn() {
        Stage stage = item("switch: {publish: t, payload: {on: '{{ value }}'}}, payload_on: true, payload_off: false");
        stage.press("select").shows(">Set          ON").press("select").shows(">Set         OFF");
        assertThat(stage.published).containsExactly("t {\"on\":true}", "t {\"on\":false}");
    }

    @Test
    void retainMayStandBesideATopicOrInsideAnAction() {
        Request retained = new Request.Publish("t", "ON", true);
        assertThat(item("switch: t, retain: true").press("select").requests).containsExactly(retained);
        assertThat(item("switch: {publish: t, retain: true}").press("select").requests)
                .containsExactly(retained);
    }

    @Test
    void anOptionShowsItsLabelAndAnUnknownReadingShowsAsItIs() {
        Stage stage = item("choice: t, value: x, options: {0: Off, 1: Heat}");
        stage.publish("x", "1").shows(">Set        Heat");
        stage.press("select").shows(">Set      [Heat]").press("next").shows(">Set       [Off]");
        stage.press("select").shows(">Set       Heat*").publish("x", "0").shows(">Set         Off");
        stage.publish("x", "7").shows(">Set           7");
    }

    @Test
    void optionsComeFromAReadingAndStayAsTheyWereDuringAnEdit() {
        Stage stage = item("choice: t, options: '{{ lists.splitlines() }}'");
        stage.press("select").shows(">Set  No options").pass(2).shows(">Set          --");
        stage.publish("lists", "Jazz\nRock").press("select", "next").shows(">Set      [Rock]");
        stage.publish("lists", "Folk").shows(">Set      [Rock]").press("select").shows(">Set        Rock");
        stage.press("select").shows(">Set      [Folk]");
        assertThat(stage.published).containsExactly("t Rock");
    }

    @Test
    void aTemplateThatGivesAMappingGivesLabels() {
        Stage stage = item("choice: t, options: '{{ lists }}'").publish("lists", "{\"k1\": \"Hall\"}");
        stage.press("select").shows(">Set      [Hall]");
        assertThat(stage.press("select").published).containsExactly("t k1");
    }

    @Test
    void whatWasChosenIsNoPartOfACommandsText() {
        String name = "It's \"$(reboot)\" " + "x".repeat(300);
        Stage stage = item("choice: {run: 'mpc load \"$VALUE\"', timeout: 3}, options: '{{ lists.splitlines() }}'");
        stage.publish("lists", name).press("select", "select");
        assertThat(stage.requests).singleElement().isInstanceOfSatisfying(Request.Run.class, run -> {
            assertThat(run.command().arguments()).isEqualTo(List.of("/bin/sh", "-c", "mpc load \"$VALUE\""));
            assertThat(run.value()).isEqualTo(name);
            assertThat(run.timeout()).isEqualTo(Duration.ofSeconds(3));
        });
    }

    @Test
    void anItemMayBeAnyAction() {
        item("page: network").press("select").shows("Network");
        Stage stage = item("run: reboot, confirm: true").press("select").shows(">Set       Sure?");
        assertThat(stage.requests).isEmpty();
        assertThat(stage.press("select").shows(">Set        Sent").ran).containsExactly("reboot");
    }

    @Test
    void aFailureThatComesLaterShowsAndTakesBackWhatTheSettingShowed() {
        Stage stage = item("switch: {run: fan}").press("select", "select", "select");
        stage.shows(">Set          ON");
        stage.handle(new Event.ActionFailed(stage.requests.get(2), ActionFailure.failed("Exit status 1")));
        stage.render().shows("     Failed", " Exit status 1").pass(2).shows(">Set         OFF");
        stage.handle(new Event.ActionFailed(stage.requests.get(1), ActionFailure.failed("Timed out")));
        stage.render().pass(2).shows(">Set          ON");
    }

    @Test
    void aSettingDoesNotWaitForTheAnswerToWhatFailed() {
        Stage stage =
                item("switch: t, value: x").publish("x", "OFF").press("select").shows(">Set        OFF*");
        stage.handle(new Event.ActionFailed(stage.requests.getFirst(), ActionFailure.notSent("No broker")));
        stage.render().pass(2).shows(">Set         OFF");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            choice: {run: "mpc load {{ value }}"}, options: [a] | "$VALUE"
            number: {run: "mpc volume {value}"}, min: 0, max: 9 | "$VALUE"
            switch: {run: fan}, retain: true                    | put retain beside publish
            switch: {run: fan, publish: t}                      | only one of
            publish: t, payload: "{{ value }}"                  | value
            publish: t, payload: {"{{ x }}": 1}                 | a key is fixed
            run: reboot, payload: now                           | only with publish
            choice: t, options: {}                              | empty
            switch: t, confirm: true                            | only with
            """)
    void aMistakeIsRefusedWithTheFix(String keys, String fix) {
        assertThatThrownBy(() -> item(keys)).isInstanceOf(ConfigException.class).hasMessageContaining(fix);
    }

    @Test
    void aLongOptionTakesTheRowFromItsStart() {
        item("choice: t, options: [Sunday morning at the lake]").press("select").shows(">[Sunday morning");
    }

    @Test
    void aKeyThatWorksTheMenuEndsTheNoticeThatCoversIt() {
        Stage stage = item("choice: t, options: [a, b]").press("select");
        stage.handle(new Event.ActionFailed(null, ActionFailure.notSent("No broker")));
        stage.render().shows("    Not sent", "   No broker").press("next").shows(">Set         [b]");
    }

    @Test
    void aNameInBracesWithAColonIsStillAReadingWhereNoJsonIsSent() {
        Stage.of("size: 16x2\nvalues: {x: x}\npages: {main: [{x: }, {x}]}")
                .publish("x", "7")
                .shows("7", "7");
    }
}
