package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuietReadingTest {
    @Test
    void aReadingIsDrawnAndReportedOnlyIfItChangesTheGlassTheLightOrTheStatus(@TempDir Path folder) {
        try (Rehearsal display = new Rehearsal(folder, """
                values: {temp: temp, lit: lit, unseen: {topic: unseen, stale_after: 60}}
                backlight: {when: "{{ lit }}"}
                pages: {main: "{{ temp | round }}"}
                """)) {
            display.publish("temp", "21.1").publish("lit", "0").publish("unseen", "1");
            assertThat(display.pass(1).publish("temp", "21.2").drew()).isFalse();
            assertThat(display.pass(30).publish("unseen", "2").drew()).isFalse();
            assertThat(display.pass(59).status().values()).containsEntry("unseen", "ok");
            assertThat(display.pass(1).status().values()).containsEntry("unseen", "stale");
            assertThat(display.publish("unseen", "2").status().values()).containsEntry("unseen", "ok");
            assertThat(display.publish("lit", "1").status().backlight()).isTrue();
            display.publish("temp", "21.6").shows("22");
        }
    }
}
