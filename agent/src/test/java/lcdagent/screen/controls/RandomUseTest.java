package lcdagent.screen.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import lcdagent.protocol.Refusal;
import lcdagent.testing.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings, templates, the backlight, keys and a menu together, under odd payloads in any order. */
class RandomUseTest {
    private static final String KEYS = """
            values:
              raw: {topic: t, stale_after: 7}
              part: {topic: t, field: "$.k[0]", decimals: 2, map: {0: none, true: "yes"}}
              mine: {topic: t, where: {id: 1}, field: k, default: 0}
              made: {topic: u, value_template: "{{ value_json.k | default(value) }}", decimals: 0}
            pages:
              main:
                - "{{ '%5.1f' | format(raw) }} {part} {{ previous('made') }}"
                - {text: "{{ raw | duration }}", right: "{{ made | as_datetime }}", blink: "{{ part }}"}
                - {bar: "{{ raw }}", min: "{part}", max: "{{ made }}"}
                - {spark: "{{ mine }}", max: "{raw}"}
                - {spark: "{raw}"}
                - {big: "{made}"}
              list: {when: "{{ age('raw') < 4 }}", text: "{% for x in raw %}{{ x }}\\n{% endfor %}"}
              alarm: {when: "{{ made > 5 }}", priority: 1, blink: true, text: "{{ now().minute }} {mine}"}
            backlight: {timeout: 20, when: "{{ raw != 0 }}", brightness: "{{ made }}", color: "{raw}"}
            buttons:
              next: 5
              select: 26
              back: {line: 13, double: {page: alarm}}
              lamp: {line: 6, press: {publish: lamp/set, payload: "{{ raw }}"}, hold: {page: list}}
            encoder: {a: 20, b: 21}
            menu:
              - {label: "{raw}", switch: s, value: part}
              - {label: Target, number: n, value: raw, min: -5, max: 30, step: 0.5}
              - {label: More, menu: [{label: "{{ mine }}", choice: c, value: made, options: [a, 1]}]}
            """;
    private static final List<String> READINGS = List.of(
            "",
            "0",
            "7",
            "-1e308",
            "1e999",
            "4.9e-324",
            "9223372036854775807",
            "21,46",
            "50 %",
            "true",
            "null",
            "unavailable",
            "red",
            "{",
            "[]",
            "[1, null, 1e999, [2]]",
            "\"a\\nb\"",
            "\"\\ud83d\"",
            "{{ 1 }} {raw}",
            "שלום -5",
            "x".repeat(300),
            "[".repeat(300));
    private static final List<String> COMMANDS = List.of(
            "notify=Hello",
            "notify={\"text\": \"{raw}\", \"expand\": true, \"hold\": true, \"lifetime\": 3}",
            "page/list={\"text\": \"x\", \"lifetime\": 2}",
            "page/list=",
            "line/1=edit",
            "command=clear",
            "command=previous",
            "brightness=0",
            "backlight=OFF",
            "backlight=ON",
            "power=OFF",
            "power=ON",
            "power=ON");
    private static final List<String> BUTTONS = List.of("next", "select", "back", "lamp");

    @ParameterizedTest
    @ValueSource(strings = {"8x1", "16x2", "20x4"})
    void nothingThrowsAndEachChangeIsAnnounced(String size) {
        Stage stage = Stage.of("size: " + size + "\n" + KEYS);
        Random random = new Random(size.hashCode());
        for (int step = 0; step < 500; step++) {
            act(stage, random);
            // A page that has just gained a rival may be overdue, which costs one more draw.
            double idle = stage.idle() > 0 ? stage.idle() : stage.pass(1e-9).idle();
            assertThat(idle).as("step %d", step).isPositive();
            if (idle > 0.001) {
                List<Object> before = List.of(stage.view.cells(), stage.view.light());
                stage.pass(Math.min(idle, 40) * 0.999 * random.nextDouble());
                assertThat(List.of(stage.view.cells(), stage.view.light()))
                        .as("step %d", step)
                        .isEqualTo(before);
            }
        }
    }

    private static void act(Stage stage, Random random) {
        switch (random.nextInt(6)) {
            case 0 ->
                stage.publish(
                        pick(List.of("t", "u"), random),
                        pick(List.of("%s", "{\"id\": 1, \"k\": %s}", "{\"k\": [%s]}"), random)
                                .formatted(pick(READINGS, random)));
            case 1 -> send(stage, pick(COMMANDS, random).split("=", 2));
            case 2, 3 -> stage.key(pick(BUTTONS, random), random.nextBoolean());
            case 4 -> stage.turn(random.nextInt(-2, 3));
            default -> stage.pass(random.nextDouble(8));
        }
    }

    private static void send(Stage stage, String[] message) {
        try {
            stage.send(message[0], message[1]);
        } catch (Refusal refusal) {
            assertThat(refusal).hasMessageContaining("comes from the configuration");
        }
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
