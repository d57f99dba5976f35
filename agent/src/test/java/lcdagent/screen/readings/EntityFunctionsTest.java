package lcdagent.screen.readings;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EntityFunctionsTest {
    private static final Source.OfEntity SENSOR = new Source.StateObject("sensor.a_b");

    /** It changed ten minutes before the stage's time. */
    private static final EntityState REPORTED = new EntityState(
            "12.250",
            JsonParser.parseString("{unit_of_measurement: kW, level: 3, modes: [x, y], empty: null}")
                    .getAsJsonObject(),
            1773491096.000001,
            1773491100,
            1);

    private static Stage stage(String keys) {
        String yaml = """
                mqtt: {url: localhost}
                home_assistant: {url: "http://127.0.0.1:1", token: t}
                time_zone: UTC
                displays: [{id: d, size: 40x2, simulated: true, %s}]
                """.formatted(keys);
        Config config = Configs.parse(yaml, Path.of("test.yaml"), Map.of(), "pi");
        assertThat(config.warnings()).isEmpty();
        return new Stage(config.displays().getFirst());
    }

    private static Stage report(Stage stage, EntityState state) {
        return stage.receive(SENSOR, state.payload(SENSOR));
    }

    /** The columns: before anything has come, as reported, if Home Assistant lacks it, and with the connection lost. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '"', textBlock = """
            states(ID)                               ¦ --    ¦ 12.250   ¦ unknown ¦ unavailable
            states(ID) is string                     ¦ False ¦ True     ¦ True    ¦ True
            ID | states | float(0) + 1               ¦ 1     ¦ 13.25    ¦ 1       ¦ 1
            states(ID, rounded=true)                 ¦ --    ¦ 12.2     ¦ unknown ¦ unavailable
            states(ID, with_unit=true)               ¦ --    ¦ 12.2 kW  ¦ unknown ¦ unavailable
            states(ID, false, true)                  ¦ --    ¦ 12.250 kW ¦ unknown ¦ unavailable
            state_attr(ID, 'modes')                  ¦ --    ¦ ['x', 'y'] ¦ None  ¦ None
            state_attr(ID, 'other')                  ¦ --    ¦ None     ¦ None    ¦ None
            is_state(ID, '12.250')                   ¦ --    ¦ True     ¦ False   ¦ False
            is_state(ID, 12.25)                      ¦ --    ¦ False    ¦ False   ¦ False
            is_state(ID, ['unknown', 'unavailable']) ¦ --    ¦ False    ¦ False   ¦ True
            ID is is_state('12.250')                 ¦ --    ¦ True     ¦ False   ¦ False
            is_state_attr(ID, 'level', 3.0)          ¦ --    ¦ True     ¦ False   ¦ False
            is_state_attr(ID, 'empty', none)         ¦ --    ¦ True     ¦ False   ¦ False
            is_state_attr(ID, 'other', none)         ¦ --    ¦ False    ¦ False   ¦ False
            has_value(ID)                            ¦ False ¦ True     ¦ False   ¦ False
            states.sensor.a_b.state                  ¦ --    ¦ 12.250   ¦ --      ¦ unavailable
            states[ID].attributes.level              ¦ --    ¦ 3        ¦ --      ¦ --
            states.sensor.a_b.name                   ¦ --    ¦ a b      ¦ --      ¦ a b
            states.sensor.a_b is none                ¦ False ¦ False    ¦ True    ¦ False
            states.sensor.a_b.last_changed           ¦ --    ¦ 2026-03-14 12:24:56.000001+00:00 ¦ -- ¦ --
            now() - states.sensor.a_b.last_updated   ¦ --    ¦ 0:09:56  ¦ --      ¦ --
            """)
    void givesWhatHomeAssistantGives(String expression, String waiting, String reported, String absent, String lost) {
        Stage stage = stage("pages: {p: \"{{ " + expression.replace("ID", "'sensor.a_b'") + " }}\"}")
                .shows(waiting);
        report(stage, REPORTED).shows(reported);
        report(stage, EntityState.ABSENT).shows(absent);
        report(stage, EntityState.LOST).shows(lost);
        assertThat(stage.templateFailures()).isEmpty();
    }

    @Test
    void aComputedValueFollowsItsEntityAndIsMissingWithoutIt() {
        Stage stage = stage(
                "values: {twice: {template: \"{{ states('sensor.a_b') | float(0) * 2 }}\"}}, pages: {p: \"{twice}\"}");
        stage.shows("--");
        report(stage, REPORTED).shows("24.5");
        report(stage, EntityState.LOST).shows("--");
    }

    @ParameterizedTest
    @ValueSource(strings = {"now() - LAST", "LAST < now()", "LAST + timedelta(hours=1)", "LAST.timestamp()"})
    void aTimeInAnAttributeIsTextAndItsUseAsATimeGetsAdvice(String expression) {
        String last = "state_attr('sensor.a_b', 'last')";
        EntityState state = new EntityState(
                "on",
                JsonParser.parseString("{last: '2026-03-14T12:24:56+00:00'}").getAsJsonObject(),
                1,
                1,
                null);
        Stage stage = stage("pages: {p: [\"{{ %s }}\", \"{{ now() - %s | as_datetime }}\"]}"
                .formatted(expression.replace("LAST", last), last));
        report(stage, state).shows("--", "0:10:00");
        assertThat(stage.templateFailures().values()).singleElement().asString().contains("use | as_datetime first");
    }

    @Test
    void theHallExampleClaimsNothingWhileHomeAssistantIsAway() throws IOException {
        Path file = Path.of("../examples/hall.yaml");
        Config config = Configs.parse(Files.readString(file), file, Map.of(), "pi");
        Stage stage = new Stage(config.displays().getFirst());
        Value.entitySources(config.values()).forEach(source -> stage.receive(source, EntityState.LOST.payload(source)));
        stage.shows("Outside         --°C", "Inside          --°C", "Heating           --", "Anna              --");
        Source.OfEntity anna = new Source.Entity("person.anna", null);
        stage.receive(anna, "not_home")
                .shows("Outside         --°C", "Inside          --°C", "Heating           --", "Anna            away");
    }

    @Test
    void aLostConnectionIsNoFailureOfTheTemplate() {
        Stage stage = stage("pages: {p: \"{{ states('sensor.a_b') | round(1) }}°\"}");
        report(stage, EntityState.LOST).shows("--°");
        assertThat(stage.templateFailures()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "states('sensor.a_b') | float(0) + 1",
                "'OFF' if is_state('sensor.a_b', 'on') else 'ON'",
                "state_attr('sensor.a_b', 'level') | default(1, true)",
                "has_value('sensor.a_b')"
            })
    void nothingIsSentOnTheStrengthOfAStateThatWasNotReported(String expression) {
        Stage stage = stage("buttons: {b: {line: 5, press: {publish: t, payload: \"{{ " + expression + " }}\"}}}");
        stage.press("b").pass(5);
        report(stage, EntityState.ABSENT).press("b").pass(5);
        report(stage, EntityState.LOST).press("b").pass(5);
        assertThat(stage.published).isEmpty();
        report(stage, REPORTED).press("b");
        assertThat(stage.published).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Sensor.a", "sensor", "sensor.a.b", "sensor._a", "sensor.a_", "a__b.c", "_a.b", "a_.b", ""})
    void anIdThatWouldSpoilTheSubscriptionIsNone(String text) {
        assertThat(EntityState.isId(text)).isFalse();
    }
}
