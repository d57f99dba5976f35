package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reload did not change keeps its state. */
class ReloadTest {
    @TempDir
    Path folder;

    @Test
    void aSparklineOutlastsAReloadAReplayAndARestartWhileItsReadingIsMissing() {
        String keys = "values: {v: t}\npages: {p: ['{v}', {spark: '{v}'}]}";
        try (Rehearsal display = new Rehearsal(folder, keys)) {
            display.publish("t", "1").publish("t", "8").retain("t", "unavailable");
            display.reload(keys).shows("--", "▁█");
            display.stop().boot().connect().shows("--", "▁█");
            assertThat(display.status().values().get("v")).contains("unavailable");
            display.publish("t", "1").shows("1", "▁█ ▁");
        }
    }

    @Test
    void aPageAndANotificationKeepTheirTurn() {
        String keys = "pages: {a: {text: A, duration: 10}, b: B}";
        try (Rehearsal display = new Rehearsal(folder, keys)) {
            display.pass(8).reload(keys).shows("A").pass(2).shows("B");
            display.publish("set/notify", "{\"text\": \"Ring\", \"duration\": 10}");
            display.pass(8).reload(keys).shows("Ring").pass(2).shows("B");
        }
    }

    @Test
    void thePageThatShowsMayBeChangedOrRemoved() {
        try (Rehearsal display = new Rehearsal(folder, "values: {v: t}\npages: {a: 'A {v}', b: B}")) {
            display.publish("t", "1").shows("A 1");
            display.reload("pages: {a: New, b: B}").shows("New");
            display.reload("pages: {b: B}").shows("B").pass(60).shows("B");
        }
    }

    @Test
    void aDarkBacklightStaysDark() {
        String keys = "backlight: {timeout: 5}";
        try (Rehearsal display = new Rehearsal(folder, keys)) {
            assertThat(display.pass(6).reload(keys).status().backlight()).isFalse();
        }
    }
}
