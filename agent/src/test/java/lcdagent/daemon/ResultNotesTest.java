package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultNotesTest {
    @TempDir
    Path folder;

    private static String result(SimulatedDisplay display, String topic, String payload) {
        display.publish("set/" + topic, payload).status();
        return display.results.getLast();
    }

    @Test
    void aControlCharacterThatIsLeftOutGetsANote() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "pages: {clock: Clock}")) {
            assertThat(result(display, "text", "\1")).contains("\"ok\":true", "control character 0x01", "glyph");
            assertThat(result(display, "line/2", "a\0b")).contains("0x00");
            assertThat(result(display, "frame", "{\"lines\": [{\"right\": \"\\u0007\"}]}"))
                    .contains("0x07");
            assertThat(result(display, "page/clock", "a\2")).contains("covers the configured page", "0x02");
            assertThat(result(display, "text", "a\tb\r\n\033[1mc")).doesNotContain("note");
        }
    }
}
