package lcdagent.screen.menu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MenuTest {
    private static final String FOUR_KEYS = "buttons: {next: 5, previous: 6, select: 13, back: 19}";
    private static final String MENU = """
            values: {temp: temp, lamp: lamp, target: target, mode: mode}
            pages: {main: Idle}
            menu:
              - {label: "Inside {temp}°C"}
              - {label: Lamp, switch: lamp/set, value: lamp}
              - {label: Target, number: heat/set, value: target, min: 5, max: 30, step: 0.5}
              - {label: Mode, choice: heat/mode, value: mode, options: ["off", heat, auto]}
              - {label: Restart the router in the hall, publish: router/restart, payload: now, confirm: true}
              - {label: More, menu: [{label: Mix, number: mix/set, min: 0, max: 1, step: 0.1, unit: l}]}
            """;

    private static Stage stage(String size, String keys) {
        return Stage.of("size: " + size + "\n" + keys + "\n" + MENU)
                .publish("temp", "20.4")
                .publish("lamp", "off")
                .publish("target", "21")
                .publish("mode", "heat");
    }

    private final Stage stage = stage("16x2", FOUR_KEYS);

    @Test
    void selectOpensItAtItsFirstItemAndTheWindowFollows() {
        stage.shows("Idle").press("select").shows(">Inside 20.4°C", " Lamp        OFF");
        stage.press("next", "next").shows(" Lamp        OFF", ">Target       21");
        stage.press("previous").shows(">Lamp        OFF", " Target       21");
        stage.press("previous", "previous").shows(" Restart the rou", ">More          >");
        stage.press("back").shows("Idle");
        assertThat(stage.published).isEmpty();
    }

    @Test
    void aSwitchShowsWhatIsReportedAndThatItWaits() {
        stage.press("select", "next", "select").shows(" Inside 20.4°C", ">Lamp       OFF*");
        stage.publish("lamp", "ON").shows(" Inside 20.4°C", ">Lamp         ON");
        stage.press("select").pass(10).shows(" Inside 20.4°C", ">Lamp        ON!");
        assertThat(stage.published).containsExactly("lamp/set ON", "lamp/set OFF");
    }

    @Test
    void aNumberPublishesExactlyWhatItShowsAndStopsAtItsEnds() {
        stage.publish("target", "21.3").press("select", "next", "next", "select");
        stage.shows(" Lamp        OFF", ">Target   [21.5]");
        stage.press("next").shows(" Lamp        OFF", ">Target   [22.0]");
        stage.press("select").shows(" Lamp        OFF", ">Target    21.3*");
        stage.publish("target", "22").press("select");
        IntStream.range(0, 40).forEach(_ -> stage.press("previous"));
        stage.shows(" Lamp        OFF", ">Target    [5.0]").press("back").shows(" Lamp        OFF", ">Target       22");
        assertThat(stage.published).containsExactly("heat/set 22.0");
    }

    @Test
    void stepsAreExactAndAnItemWithNoValueShowsWhatItSent() {
        stage.press("select", "previous", "select").shows(">Mix          --");
        stage.press("select", "next", "next", "next", "select").shows(">Mix        0.3l");
        assertThat(stage.published).containsExactly("mix/set 0.3");
    }

    @Test
    void theChosenRowScrollsAndAConfirmationCanBeDeclined() {
        stage.press("select", "previous", "previous").shows(">Restart the rou", " More          >");
        stage.pass(1 + 3 * 0.4).shows(">tart the router", " More          >");
        stage.press("select").shows(">Restart t Sure?", " More          >");
        stage.press("next", "previous", "select", "back");
        assertThat(stage.published).isEmpty();
        stage.press("select", "select").shows(">Restart th Sent", " More          >");
        assertThat(stage.published).containsExactly("router/restart now");
    }

    @Test
    void itClosesWhenIdleAndDropsTheEdit() {
        stage.press("select", "next", "next", "select", "next").pass(29);
        assertThat(stage.rows().getLast()).contains("[21.5]");
        stage.pass(stage.idle()).shows("Idle");
        assertThat(stage.press("select").rows().getFirst()).startsWith(">Inside");
        assertThat(stage.published).isEmpty();
    }

    @Test
    void aNotificationOutranksItAndSelectDismissesThat() {
        stage.press("select", "next").send("notify", "Door").shows("Door");
        stage.press("next", "select").shows(" Inside 20.4°C", ">Lamp        OFF");
        assertThat(stage.published).isEmpty();
    }

    @Test
    void withoutTheBrokerAnActionFailsVisibly() {
        stage.online = false;
        stage.press("select", "next", "select").shows("    Not sent", "   No broker");
        stage.online = true;
        stage.pass(2).shows(" Inside 20.4°C", ">Lamp        OFF");
        assertThat(stage.published).isEmpty();
    }

    @Test
    void onTheSmallestGlassAnEditTakesTheRow() {
        stage("8x1", FOUR_KEYS).press("select", "next", "next", "select").shows("> [21.0]");
    }

    /** The keys are next, select and back. Going back may take a row of its own. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            buttons: {next: 5}              | press next   | hold next    | press next, hold next
            buttons: {select: 5}            | press select | hold select  | press select, hold select
            buttons: {next: 5, select: 6}   | press next   | press select | hold select
            buttons: {next: 5, previous: 6} | press next   | hold next    | hold previous
            buttons: {select: 6}; encoder: {a: 20, b: 21} | turn 1 | press select | hold select
            """)
    void oneButtonOrTwoOrAKnobIsEnoughForEveryItem(String keys, String next, String select, String back) {
        Stage few = stage("16x2", keys.replace("; ", "\n"));
        String script = "S N S N S N S N S N S N S S N S S N S B B"
                .replace("N", next + ",")
                .replace("S", select + ",")
                .replace("B", back + ",");
        for (String step : script.split(", ?", 0)) {
            String[] words = step.split(" ", 2);
            switch (words[0]) {
                case "press" -> few.press(words[1]);
                case "hold" -> few.hold(words[1]);
                default -> few.turn(1);
            }
        }
        few.shows("Idle");
        assertThat(few.published)
                .containsExactly("lamp/set ON", "heat/set 21.5", "heat/mode auto", "router/restart now", "mix/set 0.1");
    }

    @Test
    void theManualsMenuLooksAsPictured() throws IOException {
        String page = Manual.section("controls.md", "Add a menu");
        Stage manual = Stage.of("size: 20x4\n" + Manual.blocks(page, "yaml").getFirst());
        manual.publish("valve/temperature", "20.4")
                .publish("lamp/state", "OFF")
                .publish("valve/setpoint", "21")
                .publish("heat/state", "1");
        manual.press("select", "next", "select", "next", "select").turn(1);
        assertThat(page)
                .contains(manual.rows().stream().map(row -> "│" + row + "│\n").collect(Collectors.joining()));
    }

    @Test
    void withNoKeyForPreviousANumberGoesRound() {
        Stage two = stage("16x2", "buttons: {next: 5, select: 6}").publish("target", "30");
        two.press("select", "next", "next", "select", "next").shows(" Lamp        OFF", ">Target    [5.0]");
    }

    @Test
    void aSettingKnowsItsPositionThroughTheValuesMap() {
        Stage mapped = Stage.of("size: 16x2\n" + FOUR_KEYS + """

                        values:
                          lamp: {topic: lamp, map: {ON: An, OFF: Aus}}
                          mode: {topic: mode, map: {heat: Warm, cool: Kalt}}
                        menu:
                          - {label: Lamp, switch: lamp/set, value: lamp}
                          - {label: Mode, choice: mode/set, value: mode, options: [heat, cool]}
                        """)
                .publish("lamp", "OFF")
                .publish("mode", "cool");
        mapped.press("select").shows(">Lamp        OFF", " Mode       Kalt");
        mapped.press("select", "next", "select", "select").shows(" Lamp       OFF*", ">Mode       Kalt");
        assertThat(mapped.published).containsExactly("lamp/set ON", "mode/set cool");
    }

    @Test
    void aMapTellsOffFromOnWhereASwitchReportsOtherWordsThanItTakes() {
        Stage lock = Stage.of("size: 16x2\n" + FOUR_KEYS + """

                values: {lock: {topic: lock, map: {LOCKED: ON, UNLOCKED: OFF}}}
                menu: [{label: Lock, switch: lock/set, value: lock, payload_on: LOCK, payload_off: UNLOCK}]
                """);
        lock.publish("lock", "UNLOCKED").press("select").shows(">Lock        OFF");
        lock.press("select").publish("lock", "LOCKED").shows(">Lock         ON").press("select");
        assertThat(lock.published).containsExactly("lock/set LOCK", "lock/set UNLOCK");
    }

    @Test
    void aNumberHasTheLocalesCommaOnTheGlassAndAPointInWhatIsSent() {
        Stage german = stage("16x2", FOUR_KEYS + "\nlocale: de").publish("target", "21.3");
        german.press("select", "next", "next").shows(" Lamp        OFF", ">Target     21,3");
        german.press("select").shows(" Lamp        OFF", ">Target   [21,5]").press("select");
        german.press("next", "next", "next", "select", "select", "next", "select")
                .shows(">Mix        0,1l");
        assertThat(german.published).containsExactly("heat/set 21.5", "mix/set 0.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                  | inactive | inactive | OFF
            {}                  | unlocked | unlocked | OFF
            {}                  | failed   | failed   | OFF
            {}                  | active   | active   | OFF
            {}                  | on       | ON       | OFF
            {}                  | Yes      | ON       | OFF
            {}                  | true     | ON       | OFF
            {}                  | 80       | ON       | OFF
            {}                  | 0        | OFF      | ON
            {}                  | no       | OFF      | ON
            {inactive: OFF}     | inactive | OFF      | ON
            {inactive: false}   | inactive | OFF      | ON
            {inactive: Stopped} | inactive | Stopped  | OFF
            {OFF: Stopped}      | OFF      | OFF      | ON
            """)
    void aSwitchShowsAWordThatIsNeitherOnNorOffAsItIs(String map, String reading, String shown, String sent) {
        Stage unit = Stage.of("size: 16x2\n" + FOUR_KEYS + """

                values: {unit: {topic: unit, map: %s}}
                menu: [{label: Unit, switch: set, value: unit}]
                """.formatted(map));
        unit.publish("unit", reading).press("select").shows(">Unit%11s".formatted(shown));
        assertThat(unit.press("select").published).containsExactly("set " + sent);
    }
}
