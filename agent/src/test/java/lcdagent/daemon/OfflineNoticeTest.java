package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.pages.View;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

/** A 16x2 that has never reached its broker. */
class OfflineNoticeTest {
    private static final String PAGE = "pages: {main: ['{{ system.temperature }}']}";
    private static final String WAITING = "d 192.0.2.7";

    private Stage stage;
    private OfflineNotice notice;
    private View view;

    private void start(String keys) {
        Config config = Configs.parse(
                "{mqtt: {url: localhost}, displays: [{id: d, size: 16x2, simulated: true, " + keys + "}]}",
                Path.of("test.yaml"),
                Map.of(),
                "pi");
        stage = new Stage(config.displays().getFirst());
        notice = new OfflineNotice(
                config.displays().getFirst(),
                stage.scheduler,
                config.access().brokers().getFirst(),
                stage.now());
    }

    /** Both rows in one. */
    private String after(double seconds) {
        view = notice.over(stage.pass(seconds).view, stage.now());
        return Cell.text(view.cells());
    }

    @Test
    void configuredPagesTakeOverFromTheWaitingScreenWithTheMark() {
        start(PAGE);
        assertThat(after(59.99)).startsWith(WAITING);
        assertThat(view.nextChange()).isEqualTo(60_000_000_000L);
        assertThat(after(0.01)).isEqualTo("48.3" + " ".repeat(27) + "!");
        notice.connected();
        assertThat(after(0).strip()).isEqualTo("48.3");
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
        notice.dismiss();
        assertThat(after(0).strip()).isEqualTo("48.3");
    }
}
