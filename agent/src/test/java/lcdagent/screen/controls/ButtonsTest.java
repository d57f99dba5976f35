package lcdagent.screen.controls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import lcdagent.config.ConfigException;
import lcdagent.screen.core.Event;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ButtonsTest {
    private static final String KEYS = """
            size: 16x1
            values: {level: level}
            pages: {a: A, b: B, c: C, network: {text: Network, priority: -1}}
            buttons:
              next: 5
              select: 26
              lamp: {line: 6, press: {publish: lamp/set, payload: "TO {level}"}, hold: {page: network}}
              fan: {line: 13, press: {publish: fan/set, payload: "ON"}, double: previous}
            """;

    private final Stage stage = Stage.of(KEYS).publish("level", "7");

    @Test
    void aPressWithNothingElseBoundActsAsItGoesDown() {
        stage.key("next", true).shows("B").pass(0.1).key("next", false).shows("B");
        stage.hold("next").shows("C");
        assertThat(stage.gestures).containsExactly("next press", "next hold");
    }

    @Test
    void aHoldActsAfterSevenTenthsOfASecondAndIsNoPress() {
        assertThat(stage.key("lamp", true).idle()).isEqualTo(0.7);
        stage.pass(0.7).shows("Network").key("lamp", false);
        assertThat(stage.published).isEmpty();
        stage.press("lamp");
        assertThat(stage.published).containsExactly("lamp/set TO 7");
        assertThat(stage.gestures).containsExactly("lamp hold", "lamp press");
    }

    @Test
    void aPressWaitsForASecondOnlyWhereDoubleIsBound() {
        stage.press("fan", "fan").shows("C").pass(1);
        assertThat(stage.published).isEmpty();
        assertThat(stage.press("fan").published).isEmpty();
        assertThat(stage.pass(stage.idle()).published).containsExactly("fan/set ON");
        stage.press("lamp", "lamp");
        assertThat(stage.gestures).containsExactly("fan double", "fan press", "lamp press", "lamp press");
    }

    @Test
    void theFirstPressOnADarkDisplayOnlyLightsIt() {
        assertThat(stage.send("backlight", "OFF").press("lamp").isLit()).isTrue();
        assertThat(stage.published).isEmpty();
        assertThat(stage.press("lamp").published).hasSize(1);
        assertThat(stage.pass(10).isLit()).isFalse();
        String before = stage.rows().getFirst();
        stage.turn(1).shows(before);
        assertThat(stage.turn(1).rows()).doesNotContain(before);
    }

    @Test
    void noMessageCausesAPublishUnlessRemoteButtonsIsSet() {
        assertThatThrownBy(() -> stage.send("button", "lamp")).hasMessageContaining("remote_buttons: true");
        assertThat(stage.published).isEmpty();
        assertThat(stage.gestures).isEmpty();

        Stage remote = Stage.of(KEYS + "remote_buttons: true");
        remote.send("button", "previous").shows("C").send("button", "lamp hold").shows("Network");
        assertThat(remote.send("button", "fan").published).containsExactly("fan/set ON");
        assertThatThrownBy(() -> remote.send("button", "lmap"))
                .hasMessageContaining("next, previous, select, back, lamp, fan");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            menu: [Hello]                                                 | no button can open it
            buttons: {a: {line: 5, press: toggle}}                        | {publish: TOPIC, payload: TEXT}
            buttons: {a: {line: 5, press: {publish: a/b}}}                | payload is missing
            buttons: {a: {line: 5, press: {publish: "a/#", payload: x}}}  | no + or #
            buttons: {a: {line: 5, press: {publish: "a/{v}", payload: x}}} | a fixed topic
            backlight: {brightness: 255}                                  | use 0 to 100
            backlight: {color: mauve}                                     | is not a colour
            backlight: {when: "{{ nobody }}"}                             | nobody
            remote_buttons: true; menu: [{label: a, switch: b, number: c}] | only one of switch and number
            remote_buttons: true; menu: [{label: a, switch: b, value: v}] | add it under values
            remote_buttons: true; menu: [{label: a, swich: b}]            | did you mean switch?
            remote_buttons: true; menu: [{label: a, number: b, min: 2, max: 1}] | above min
            remote_buttons: true; menu: [{label: a, number: b, min: 1, max: 2, step: 0}] | a step above 0
            remote_buttons: true; menu: &m [{label: a, menu: *m}]         | test.yaml:
            """)
    void aMistakeIsRefusedWithTheFix(String keys, String fix) {
        assertThatThrownBy(() -> Stage.of("size: 16x2\n" + keys.replace("; ", "\n")))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(fix);
    }

    @ParameterizedTest
    @CsvSource({"{v}, 2.5", "{{ v + 1 }}, 3.5", "{{ 'to' }} {v}, to 2.5"})
    void aPayloadNeedsItsReadingsAndHasNoDecimalComma(String payload, String sent) {
        Stage keys = Stage.of("""
                size: 16x2
                locale: de
                values: {v: v}
                buttons: {next: 5, select: 26, up: {line: 6, press: {publish: set, payload: "%1$s"}}}
                menu: [{label: Up, publish: set, payload: "%1$s"}]
                """.formatted(payload));
        keys.press("up").shows("    Not sent", "   No reading").pass(2);
        keys.press("select", "select")
                .shows("    Not sent", "   No reading")
                .pass(2)
                .shows(">Up");
        assertThat(keys.published).isEmpty();
        keys.publish("v", "2.5").press("up", "select");
        assertThat(keys.published).containsExactly("set " + sent, "set " + sent);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            {% if word | float > 22 %}OFF{% else %}ON{% endif %}   ¦
            {{ 'OFF' if temp > 22 else 'ON' }}                     ¦
            {{ 'OFF' if temp | default(0) > 22 else 'ON' }}        ¦ set ON
            {{ 'OFF' if temp is defined and temp > 22 else 'ON' }} ¦ set ON
            """)
    void aPayloadThatFailedOrGuessedIsNotSent(String payload, String sent) {
        Stage keys = Stage.of("""
                size: 16x2
                values: {word: word, temp: temp}
                buttons: {up: {line: 6, press: {publish: set, payload: "%s"}}}
                """.formatted(payload));
        keys.publish("word", "abc").press("up");
        assertThat(keys.published).isEqualTo(sent == null ? List.of() : List.of(sent));
        assertThat(keys.rows().getFirst().contains("Not sent")).isEqualTo(sent == null);
    }

    @Test
    void aCancelledGestureDoesNothingAndTheNextOneCounts() {
        stage.key("lamp", true).pass(0.3).handle(new Event.ButtonLost("lamp"));
        stage.pass(1).key("lamp", false).shows("A");
        assertThat(stage.gestures).isEmpty();
        assertThat(stage.published).isEmpty();
        assertThat(stage.press("lamp").published).containsExactly("lamp/set TO 7");
    }
}
