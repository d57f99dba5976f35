package lcdagent.screen.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.readings.Outage;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A 16x2 that has never reached its broker. */
class OfflineNoticeTest {
    private static final String PAGE = "pages: {main: ['{{ system.temperature }}']}";
    private static final String WAITING = "d 192.0.2.7";

    private Stage stage;
    private View view;

    private void start(String keys) {
        Config config = Configs.parse(
                "{mqtt: {url: localhost}, home_assistant: {url: 'http://home', token: t},"
                        + " displays: [{id: d, size: 16x2, simulated: true, " + keys + "}]}",
                Path.of("test.yaml"),
                Map.of(),
                "pi");
        stage = new Stage(config.displays().getFirst());
        stage.handle(new Event.BrokerAway(
                "Waiting for broker", config.access().brokers().getFirst().address()));
    }

    /** Both rows in one. */
    private String after(double seconds) {
        view = stage.pass(seconds).view;
        return Cell.text(view.cells());
    }

    @Test
    void configuredPagesTakeOverFromTheWaitingScreenWithTheMark() {
        start(PAGE);
        assertThat(after(59.99)).startsWith(WAITING);
        assertThat(view.nextChange()).isEqualTo(60_000_000_000L);
        assertThat(after(0.01)).isEqualTo("48.3" + " ".repeat(27) + "!");
        stage.handle(new Event.BrokerConnected());
        assertThat(after(0).strip()).isEqualTo("48.3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "values: {a: {entity: sensor.a}}",
                "buttons: {b: {line: 5, hold: {action: script.go}}}",
                "encoder: {a: 5, b: 6, clockwise: {action: script.go}}",
                "buttons: {select: 5}, menu: [{label: A, menu: [{label: B, action: script.go}]}]"
            })
    void aDisplayThatUsesHomeAssistantIsMarkedWhileThatIsAway(String use) {
        start(PAGE + ", " + use);
        stage.handle(new Event.BrokerConnected());
        stage.handle(new Event.HomeAssistantChanged(new Outage(0, "Gone.")));
        assertThat(stage.core.homeAssistantTrouble()).isEqualTo("Gone.");
        assertThat(after(59.99).strip()).isEqualTo("48.3");
        assertThat(view.nextChange()).isEqualTo(60_000_000_000L);
        assertThat(after(0.01)).isEqualTo("48.3" + " ".repeat(27) + "!");
        stage.handle(new Event.HomeAssistantChanged(Outage.NONE));
        assertThat(after(0).strip()).isEqualTo("48.3");
    }

    @Test
    void anotherDisplayIgnoresHomeAssistantsOutage() {
        start(PAGE);
        stage.handle(new Event.BrokerConnected());
        stage.handle(new Event.HomeAssistantChanged(new Outage(0, "Gone.")));
        assertThat(stage.core.homeAssistantTrouble()).isEmpty();
        assertThat(after(3600).strip()).isEqualTo("48.3");
    }

    @Test
    void withNoPageTheWaitingScreenStays() {
        start("");
        assertThat(after(3600)).startsWith(WAITING);
    }

    @Test
    void withNoMarkTheWaitingScreenStaysUntilAKeyIsPressed() {
        start(PAGE + ", offline_mark_after: 0");
        assertThat(after(3600)).startsWith(WAITING);
        stage.key("any", true);
        assertThat(after(0).strip()).isEqualTo("48.3");
    }
}
