package lcdagent.screen.controls;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

/** What a reload did not change keeps its state. */
class ReloadedControlsTest {
    private static final String KEYS = """
            size: 16x1
            values: {level: level}
            pages: {main: Idle}
            backlight: {timeout: 60, brightness: "{{ level }}"}
            buttons:
              next: 5
              select: 26
              door: {line: 6, press: {publish: door, payload: ring}, hold: {publish: door, payload: open}}
            menu:
              - {label: Fan, switch: fan/set}
              - {label: Mix, number: mix/set, min: 0, max: 9}
            """;

    private final Stage stage = Stage.of(KEYS);

    private Stage reload(String keys) {
        return stage.reload(keys);
    }

    @Test
    void theBacklightTimesOutWhenItWouldHaveAndStaysDark() {
        stage.pass(59);
        assertThat(reload(KEYS).isLit()).isTrue();
        assertThat(stage.pass(1).isLit()).isFalse();
        assertThat(reload(KEYS).isLit()).isFalse();
        assertThat(reload(KEYS.replace("timeout: 60, ", "")).isLit()).isTrue();
    }

    @Test
    void aBrightnessOutlastsItsReadingButNotItsRule() {
        stage.publish("level", "30").publish("level", "unavailable");
        reload(KEYS);
        assertThat(stage.view.light().percent()).isEqualTo(30);
        reload(KEYS.replace(", brightness: \"{{ level }}\"", ""));
        assertThat(stage.view.light().percent()).isEqualTo(100);
    }

    @Test
    void aSwitchWithNoValueKeepsWhatItSentUnlessItsTopicChanges() {
        stage.press("select", "select").shows(">Fan          ON");
        reload(KEYS.replace("Mix", "Blend")).shows("Idle").press("select").shows(">Fan          ON");
        reload(KEYS.replace("fan/set", "pump/set")).press("select").shows(">Fan          --");
    }

    @Test
    void anUnchangedMenuStaysOpenInTheMiddleOfAnEdit() {
        stage.press("select", "next", "select", "next");
        reload(KEYS).shows(">Mix         [1]");
        assertThat(stage.press("select").published).containsExactly("mix/set 1");
    }

    @Test
    void aHeldButtonGoesOnUnlessItIsBoundAnew() {
        stage.key("door", true).pass(0.4);
        reload(KEYS).pass(0.3).key("door", false);
        stage.key("door", true);
        reload(KEYS.replace("open", "unlock")).pass(1).key("door", false);
        assertThat(stage.published).containsExactly("door open");
    }

    @Test
    void aSwitchThatRunsACommandKeepsWhatItSentWhenItMovesDownTheMenu() {
        String keys = KEYS.replace("fan/set", "{run: fan}");
        reload(keys).press("select", "select").shows(">Fan          ON");
        reload(keys.replace("menu:", "menu:\n  - First"))
                .press("select", "next")
                .shows(">Fan          ON");
    }
}
