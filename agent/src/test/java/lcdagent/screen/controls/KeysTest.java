package lcdagent.screen.controls;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.screen.core.Event;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The light's button, home, holding, repeating and the knob. */
class KeysTest {
    private static final String PAGES =
            "size: 16x1\npages: {a: {text: A, duration: 1h}, b: {text: B, duration: 1h}, c: {text: C, duration: 1h}}\n";
    private static final String MENU = "menu: [{label: N, number: n, min: 0, max: 1000}, Other]\n";
    private static final String KNOB = "buttons: {select: 5}\nencoder: {a: 20, b: 21}\n";

    private static final String VOLUME = MENU + """
            buttons:
              select: 5
              next: {line: 6, press: {run: down}, repeat: true}
              previous: {line: 13, press: {run: up}}
            """;

    private static Stage stage(String keys) {
        return Stage.of(PAGES + keys);
    }

    /** Wakes the display whenever it asks, as its thread does. */
    private static Stage holdFor(Stage stage, String button, double seconds) {
        stage.key(button, true);
        double left = seconds;
        while (stage.idle() < left) {
            left -= stage.idle();
            stage.pass(stage.idle());
        }
        return stage.pass(left).key(button, false);
    }

    private static Stage turn(Stage stage, int clicks, double secondsApart) {
        for (int i = 0; i < Math.abs(clicks); i++) {
            stage.pass(secondsApart).turn(Integer.signum(clicks));
        }
        return stage;
    }

    @ParameterizedTest
    @CsvSource({"''", "', hold: event'", "', double: event'"})
    void theBacklightsButtonSwitchesItOffAndOnForGood(String more) {
        Stage stage = stage("buttons: {light: {line: 5, press: backlight" + more + "}}");
        assertThat(stage.press("light").pass(0.3).isLit()).isFalse();
        assertThat(stage.press("light").pass(0.3).pass(60).isLit()).isTrue();
    }

    @Test
    void itGoesByWhatIsSeenAndALongPressIsStillOnePress() {
        Stage stage = stage("backlight: {timeout: 60}\nbuttons: {light: {line: 5, press: backlight}}");
        assertThat(stage.pass(60).press("light").isLit()).isTrue();
        assertThat(holdFor(stage, "light", 2).isLit()).isFalse();
    }

    @Test
    void toggleSwitchesTheBacklightAsItIsSeenAndThePower() {
        Stage stage = stage("backlight: {timeout: 60}");
        assertThat(stage.send("backlight", "TOGGLE").isLit()).isFalse();
        assertThat(stage.send("backlight", "TOGGLE").isLit()).isTrue();
        assertThat(stage.pass(60).send("backlight", "TOGGLE").isLit()).isTrue();
        assertThat(stage.send("power", "TOGGLE").view.power()).isFalse();
        assertThat(stage.send("power", "TOGGLE").view.power()).isTrue();
    }

    @Test
    void homeClosesTheMenuAndReturnsToTheStartOfTheFirstPage() {
        Stage stage = stage(MENU + "buttons: {next: 5, select: 6, home: {line: 13, press: home}}");
        stage.press("next", "next").shows("C").press("select", "select").shows(">N           [0]");
        stage.press("home").shows("A").send("page/a", "One\nTwo").press("next").shows("Two");
        stage.press("home").shows("One");
        assertThat(stage.published).isEmpty();
    }

    @Test
    void whenDarkActLetsThePressThatLightsItActToo() {
        Stage stage = stage("buttons: {next: {line: 5, when_dark: act}}").send("backlight", "OFF");
        assertThat(stage.press("next").shows("B").isLit()).isTrue();
    }

    @Test
    void aHoldTakesItsHoldTimeAndAnythingShorterIsAPress() {
        Stage stage = stage("buttons: {off: {line: 5, press: next, hold: {run: poweroff}, hold_time: 3s}}");
        assertThat(holdFor(stage, "off", 2.9).shows("B").ran).isEmpty();
        assertThat(holdFor(stage, "off", 9).shows("B").ran).containsExactly("poweroff");
    }

    @Test
    void aHeldButtonRepeatsUntilItIsLetGoAndIsOneEvent() {
        Stage stage = stage("buttons: {up: {line: 5, press: {publish: v, payload: up}, repeat: true}}");
        assertThat(holdFor(stage, "up", 0.6).published).hasSize(1);
        assertThat(holdFor(stage, "up", 1.2).pass(5).published).hasSize(1 + 5);
        assertThat(stage.gestures).containsExactly("up press", "up hold");
    }

    @Test
    void withAHoldItIsTheHoldThatRepeats() {
        Stage stage = stage("buttons: {b: {line: 5, press: {run: skip}, hold: {run: seek}, repeat: true}}");
        assertThat(holdFor(stage, "b", 0.9).press("b").ran).containsExactly("seek", "seek", "skip");
    }

    @Test
    void repeatsWaitForASlowActionAndEndOnAStuckOrCancelledButton() {
        Stage stage = stage("buttons: {up: {line: 5, press: {run: up}, repeat: true}}");
        stage.busy = true;
        assertThat(holdFor(stage, "up", 3).ran).hasSize(1);
        stage.busy = false;
        assertThat(holdFor(stage, "up", 600).ran).hasSizeBetween(390, 400);
        stage.key("up", true).pass(0.7).handle(new Event.ButtonLost("up"));
        stage.ran.clear();
        assertThat(stage.pass(1).ran).isEmpty();
    }

    @Test
    void thePressThatOnlyLightsTheDisplayDoesNotRepeat() {
        Stage stage = stage("buttons: {up: {line: 5, press: {run: up}, repeat: true}}");
        assertThat(holdFor(stage.send("backlight", "OFF"), "up", 3).ran).isEmpty();
    }

    @Test
    void nextAndPreviousRepeatInAnEditAndNowhereElse() {
        Stage stage = stage(MENU + "buttons: {next: 5, previous: 6, select: 13}");
        holdFor(stage, "next", 0.9).shows("B").press("select");
        holdFor(stage, "next", 0.8).shows(">Other").press("previous", "select");
        holdFor(stage, "next", 2.1).shows(">N          [11]");
        holdFor(stage, "previous", 0.9).shows(">N           [8]");
    }

    @Test
    void aSpunKnobCrossesAWideRangeAndASlowOneTakesSingleSteps() {
        Stage stage = stage(MENU + KNOB).press("select", "select");
        turn(stage, 20, 0.1).shows(">N          [20]");
        turn(stage.pass(1), 20, 0.03).shows(">N         [193]");
        turn(stage, -2, 0.03).shows(">N         [191]");
        turn(stage, -3, 0.2).shows(">N         [188]");
    }

    @Test
    void aNarrowRangeTakesSingleStepsAtAnySpeed() {
        Stage stage = stage(MENU.replace("1000", "100") + KNOB).press("select", "select");
        turn(stage, 40, 0.01).shows(">N          [40]");
    }

    @Test
    void slowClicksThatWaitedForTheDisplayAreStillSlow() {
        Stage stage = stage(MENU + KNOB).press("select", "select").pass(2);
        for (int click = 0; click < 10; click++) {
            stage.core.handle(new Event.KnobTurned(1, click * 200_000_000L), stage.now());
        }
        stage.render().shows(">N          [10]");
    }

    @Test
    void aBoundKnobActsOnceForEachClickAndStillWorksAnOpenMenu() {
        Stage stage = stage(MENU + KNOB.replace("21", "21, clockwise: {run: up}, counterclockwise: {run: down}"));
        turn(stage, 5, 0.01).turn(-1).shows("A");
        stage.press("select").turn(1).shows(">Other").hold("select").turn(-1).shows("A");
        assertThat(stage.ran).containsExactly("up", "up", "up", "up", "up", "down", "down");
    }

    @Test
    void aKnobsFirstClickOnlyLightsTheDisplayUnlessItIsToldToAct() {
        String knob = "encoder: {a: 20, b: 21, clockwise: {run: up}%s}";
        assertThat(stage(knob.formatted("")).send("backlight", "OFF").turn(2).ran)
                .hasSize(1);
        assertThat(stage(knob.formatted(", when_dark: act"))
                        .send("backlight", "OFF")
                        .turn(2)
                        .ran)
                .hasSize(2);
    }

    @Test
    void theMenuClosesAfterItsTimeoutOrWithNoneNever() {
        stage(MENU + KNOB + "menu_timeout: 5")
                .press("select")
                .pass(4.9)
                .shows(">N            --")
                .pass(0.1)
                .shows("A");
        stage(MENU + KNOB + "menu_timeout: 0").press("select").pass(600).shows(">N            --");
    }

    @Test
    void aBoundNextAndPreviousActOnAPageAndWorkAnOpenMenu() {
        Stage stage = stage(VOLUME).press("next", "previous").shows("A");
        stage.press("select", "next").shows(">Other").press("previous", "select");
        holdFor(stage, "next", 1.05).shows(">N           [4]");
        holdFor(stage, "previous", 0.75).shows(">N           [2]");
        stage.hold("select").hold("select").shows("A").press("next");
        assertThat(stage.ran).containsExactly("down", "up", "down");
    }

    @Test
    void aRemotePressOfABoundNextWorksAnOpenMenuToo() {
        Stage stage = stage(VOLUME + "remote_buttons: true").send("button", "next");
        stage.send("button", "select").send("button", "next").shows(">Other");
        assertThat(stage.ran).containsExactly("down");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            buttons: {select: 5, next: {line: 6, press: {run: down}, hold: next}}
            buttons: {select: 5, next: {line: 6, press: {run: down}}, previous: 13}
            buttons: {select: 5, next: {line: 6, press: {run: down}}}; encoder: {a: 20, b: 21}
            """)
    void aBoundNextKeepsItsActionInAMenuThatSomethingElseMovesIn(String keys) {
        Stage stage = stage(MENU + keys.replace("; ", "\n"));
        assertThat(stage.press("select", "next").shows(">N            --").ran).containsExactly("down");
    }
}
