package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.screen.readings.Remarks;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class TelemetryTest {
    private static long failing(Stage stage) {
        return new ValueReporter(stage.spec, stage.core.readings()).failing(stage.now());
    }

    @Test
    void aCommandThatPrintsNothingIsMissingWithNoTrouble() {
        Stage stage = Stage.of("size: 16x2\nvalues: {users: {command: who}}\npages: {main: '{users}'}");
        Source who = stage.settings.values().getFirst().source();
        stage.receive(who, "pi").shows("pi", "").receive(who, "").shows("--", "");
        assertThat(stage.state("users").remarks()).isEqualTo(Remarks.NONE);
        assertThat(failing(stage)).isZero();
    }

    @Test
    void aValueFailsWhileItHasTroubleOrIsStaleButNotWhileItWaits() {
        Stage stage = Stage.of("size: 16x2\nvalues: {a: {topic: a, field: t, stale_after: 60}, b: b}");
        assertThat(failing(stage)).isZero();
        assertThat(failing(stage.publish("a", "{\"other\": 1}"))).isZero();
        assertThat(failing(stage.publish("b", "unavailable"))).isOne();
        assertThat(failing(stage.publish("a", "no JSON"))).isEqualTo(2);
        assertThat(failing(stage.publish("a", "{\"t\": 1}").publish("b", "2"))).isZero();
        assertThat(failing(stage.pass(61))).isOne();
    }
}
