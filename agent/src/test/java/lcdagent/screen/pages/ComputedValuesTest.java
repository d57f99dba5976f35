package lcdagent.screen.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import lcdagent.screen.readings.Value;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class ComputedValuesTest {
    private static Stage stage(String values, String row) {
        return Stage.of("size: 20x2\nvalues:\n" + values.indent(2) + "pages: {p: [\"" + row + "\"]}");
    }

    private static String status(Stage stage) {
        Value last = stage.settings.values().getLast();
        return stage.state(last.name()).status(last, stage.now().nanos()).text();
    }

    @Test
    void itFollowsTheValuesAboveItAndIsMissingWhileOneIs() {
        Stage stage = stage("""
                solar: {topic: solar, stale_after: 60}
                watts: watts
                spare: {template: "{{ solar - watts }}", decimals: 1}
                word: {template: "{{ spare > 0 }}", map: {true: sell, false: buy}}
                """, "{spare} {word} {{ previous('spare') }}");
        stage.publish("solar", "900").shows("-- -- --");
        assertThat(status(stage)).isEqualTo("waiting");
        stage.publish("watts", "250.25").shows("649.8 sell --");
        stage.publish("watts", "1000").pass(1).shows("-100.0 buy 649.8");
        assertThat(status(stage)).isEqualTo("ok");
        stage.pass(59).shows("-- -- -100.0");
        assertThat(status(stage)).isEqualTo("waiting");
    }

    @Test
    void itWakesTheDisplayForTheClock() {
        Stage stage =
                stage("minute: {template: '{{ now().minute }}'}", "{minute}").shows("34");
        assertThat(stage.idle()).isEqualTo(4);
        stage.pass(4).shows("35");
    }

    @Test
    void aListAnEmptyTextAndAFieldComeThrough() {
        stage("""
                all: {template: "{{ [1, 'two'] }}"}
                second: {template: "{{ all }}", field: "1"}
                nothing: {template: "{{ 'hot' if all[0] > 5 }}"}
                """, "{{ all | length }} {second} <{nothing}>").shows("2 two <>");
    }

    @Test
    void aFailureIsInTheStatusUntilItEnds() {
        Stage stage = stage("n: n\nshare: {template: '{{ 1 / n }}', default: none yet}", "{share}");
        stage.publish("n", "0").shows("none yet");
        assertThat(status(stage)).startsWith("The template failed: ");
        stage.publish("n", "4").shows("0.25");
        assertThat(status(stage)).isEqualTo("ok");
    }

    @Test
    void itCannotUseItselfOrAValueBelowIt() {
        assertThatThrownBy(() -> stage("a: {template: '{{ b }}'}\nb: b", "{a}"))
                .hasMessageContainingAll("unknown name b", "only the values above");
        assertThatThrownBy(() -> stage("a: {template: '{{ a }}'}", "{a}")).hasMessageContaining("unknown name a");
        assertThatThrownBy(() -> stage("b: b\na: {template: b * 2}", "{a}")).hasMessageContaining("{{ b * 2 }}");
        assertThatThrownBy(() -> stage("a: {topic: t, template: '{{ value }}'}", "{a}"))
                .hasMessageContaining("value_template");
    }

    @Test
    void aConstantResultIsFreshWhileItsInputsKeepComing() {
        Stage stage = stage("n: n\nother: other\nhot: {template: '{{ n > 30 }}', stale_after: 10}", "{hot}");
        for (String payload : new String[] {"20", "21", "21", "21", "21"}) {
            stage.publish("n", payload).pass(8).shows("False");
            assertThat(status(stage)).isEqualTo("ok");
        }
        stage.publish("other", "1").pass(2).shows("--");
        assertThat(status(stage)).isEqualTo("stale");
        stage.publish("n", "21").shows("False");
    }

    @Test
    void aResultOfTheClockAloneIsAlwaysFresh() {
        stage("late: {template: '{{ now().year > 2000 }}', stale_after: 10}", "{late}")
                .pass(45)
                .shows("True");
    }

    @Test
    void withoutStaleAfterTheAgeCountsFromTheLastChangeOfTheResult() {
        stage("n: n\nhot: {template: '{{ n > 30 }}'}", "{{ age('hot') }}")
                .publish("n", "20")
                .pass(8)
                .publish("n", "21")
                .shows("8");
    }
}
