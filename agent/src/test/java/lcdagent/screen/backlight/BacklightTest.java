package lcdagent.screen.backlight;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.glass.Light;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class BacklightTest {
    private static Stage stage(String rules) {
        return Stage.of("size: 8x1\nbuttons: {next: 5}\nvalues: {v: v}\nbacklight: {" + rules + "}");
    }

    @Test
    void itTimesOutAfterTheLastKeyNotificationOrPublishedChange() {
        Stage stage = stage("timeout: 60");
        assertThat(stage.idle()).isEqualTo(60);
        assertThat(stage.pass(60).isLit()).isFalse();
        assertThat(stage.send("text", "a").pass(59).isLit()).isTrue();
        assertThat(stage.send("text", "a").publish("v", "1").pass(1).isLit())
                .as("nothing new")
                .isFalse();
        assertThat(stage.send("notify", "b").pass(59).isLit()).isTrue();
        assertThat(stage.press("next").pass(59).isLit()).isTrue();
        assertThat(stage.pass(1).isLit()).isFalse();
        assertThat(stage.send("backlight", "ON").isLit()).isTrue();
    }

    @Test
    void whenFollowsTheClockAndReadings() {
        Stage stage = stage("when: '{{ now().hour < 13 or v }}'");
        assertThat(stage.isLit()).isTrue();
        assertThat(stage.idle()).as("to the next minute").isEqualTo(4);
        assertThat(stage.pass(1504).isLit()).isFalse();
        assertThat(stage.publish("v", "1").isLit()).isTrue();
        assertThat(stage.send("backlight", "OFF").isLit()).isFalse();
    }

    @Test
    void aKeyLightsItRegardlessUntilItIsSwitchedOff() {
        Stage stage = stage("when: false, brightness: 0");
        assertThat(stage.press("next").pass(9).view.light()).isEqualTo(new Light(true, 10, Light.WHITE));
        assertThat(stage.pass(1).isLit()).isFalse();
        assertThat(stage.press("next").send("backlight", "OFF").isLit()).isFalse();
    }

    @Test
    void aNotificationLightsItUnlessToldNotToOrThePowerIsOff() {
        assertThat(stage("when: false").send("notify", "a").isLit()).isTrue();
        assertThat(stage("when: false").send("power", "OFF").send("notify", "a").isLit())
                .isFalse();
        assertThat(stage("timeout: 1")
                        .send("power", "OFF")
                        .pass(1)
                        .send("notify", "a")
                        .isLit())
                .isFalse();
        assertThat(stage("timeout: 1, notifications: false")
                        .pass(1)
                        .send("notify", "a")
                        .isLit())
                .isFalse();
    }

    @Test
    void aMessageHoldsUntilTheRuleGivesSomethingNew() {
        Stage stage = stage("brightness: '{{ v * 10 }}', color: \"{{ 'red' if v > 5 else 'white' }}\"");
        assertThat(stage.view.light()).isEqualTo(Light.ON);
        assertThat(stage.publish("v", "2").view.light()).isEqualTo(new Light(true, 20, Light.WHITE));
        stage.send("brightness", "55").send("backlight_color", "0,0,255").publish("v", "2");
        assertThat(stage.view.light()).isEqualTo(new Light(true, 55, 0x0000FF));
        assertThat(stage.publish("v", "3").view.light()).isEqualTo(new Light(true, 30, 0x0000FF));
        assertThat(stage.publish("v", "12").view.light()).isEqualTo(new Light(true, 100, 0xFF0000));
    }

    @Test
    void aRuleThatGivesNoColourIsReportedAndChangesNothing() {
        Stage stage = stage("color: '{{ v }}'").publish("v", "blue").publish("v", "mauve");
        assertThat(stage.view.light().rgb()).isEqualTo(0x0000FF);
        assertThat(stage.templateFailures().values()).singleElement().asString().contains("\"mauve\" is not a colour");
    }

    @Test
    void nothingButItsSwitchOrAKeyLightsItWhileThePowerIsOff() {
        Stage stage = stage("timeout: 60").pass(60);
        assertThat(stage.send("power", "OFF").isLit()).isFalse();
        assertThat(stage.send("text", "new").send("command", "next").isLit()).isFalse();
        assertThat(stage.send("power", "ON").isLit()).isTrue();
    }

    @Test
    void onLightsItAsItLastWasAfterABrightnessOfNothingOrBlack() {
        Stage stage = stage("").send("brightness", "40").send("backlight_color", "red");
        Light before = stage.view.light();
        assertThat(stage.send("brightness", "0").isLit()).isFalse();
        assertThat(stage.send("backlight", "ON").view.light()).isEqualTo(before);
        assertThat(stage.send("backlight_color", "0,0,0").isLit()).isFalse();
        assertThat(stage.send("backlight", "ON").view.light()).isEqualTo(before);
    }

    @Test
    void onAlsoOutranksARuleThatGivesNothingUntilTheRuleGivesSomethingNew() {
        Stage stage = stage("brightness: '{{ v }}'").publish("v", "30").publish("v", "0");
        assertThat(stage.send("backlight", "ON").view.light().percent()).isEqualTo(30);
        assertThat(stage.publish("v", "70").view.light().percent()).isEqualTo(70);
    }

    @Test
    void aMissingReadingFollowsTheRuleOfAllTemplates() {
        assertThat(stage("when: '{{ v > 1 }}'").isLit()).isFalse();
        assertThat(stage("when: '{{ not v }}'").isLit()).isTrue();
        assertThat(stage("brightness: '{{ 90 if v == 1 else 20 }}'")
                        .view
                        .light()
                        .percent())
                .isEqualTo(20);
        Stage stage = stage("brightness: '{{ v * 10 }}'").publish("v", "3").publish("v", "unavailable");
        assertThat(stage.view.light().percent()).isEqualTo(30);
    }

    @Test
    void aColourMayDecideByAMissingReadingButNotPrintOne() {
        Stage stage = Stage.of("size: 8x1\nvalues: {t: t}\nbacklight: {color: \"{{ 'red' if t > 30 else 'blue' }}\"}");
        assertThat(stage.view.light().rgb()).isEqualTo(0x0000ff);
        stage = Stage.of("size: 8x1\nvalues: {t: t}\nbacklight: {color: '{t},0,0'}");
        assertThat(stage.view.light().rgb()).isEqualTo(0xffffff);
        assertThat(stage.templateFailures()).isEmpty();
    }
}
