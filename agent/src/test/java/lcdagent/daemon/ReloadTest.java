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
        try (SimulatedDisplay display = new SimulatedDisplay(folder, keys)) {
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
        try (SimulatedDisplay display = new SimulatedDisplay(folder, keys)) {
            display.pass(8).reload(keys).shows("A").pass(2).shows("B");
            display.publish("set/notify", "{\"text\": \"Ring\", \"duration\": 10}");
            display.pass(8).reload(keys).shows("Ring").pass(2).shows("B");
        }
    }

    @Test
    void thePageThatShowsMayBeChangedOrRemoved() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}\npages: {a: 'A {v}', b: B}")) {
            display.publish("t", "1").shows("A 1");
            display.reload("pages: {a: New, b: B}").shows("New");
            display.reload("pages: {b: B}").shows("B").pass(60).shows("B");
        }
    }

    @Test
    void aDarkBacklightStaysDark() {
        String keys = "backlight: {timeout: 5}";
        try (SimulatedDisplay display = new SimulatedDisplay(folder, keys)) {
            assertThat(display.pass(6).reload(keys).status().backlight()).isFalse();
        }
    }

    @Test
    void anOldRetainedMessageCoversNoNewerOneUntilThereHasBeenAnOutage() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {a: t}\npages: {p: '{a}'}")) {
            display.retain("t", "closed").publish("t", "open").pass(7);
            display.reload("values: {a: t, b: t}\npages: {p: \"{a} {b} {{ age('b') }}\"}")
                    .shows("open open 7");
            display.reload("values: {a: t, b: t, c: t}\npages: {p: '{a} {b} {c}'}")
                    .shows("open open open");
            display.disconnect().connect().shows("closed closed closed");
        }
    }

    @Test
    void aNewValueGetsTheRetainedMessageIfTheNewestIsAboutSomethingElse() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {a: {topic: t, field: a}}")) {
            display.retain("t", "{\"a\": 1, \"b\": 2}").publish("t", "{\"a\": 3}");
            display.reload("values: {a: {topic: t, field: a}, b: {topic: t, field: b}}\npages: {p: '{a} {b}'}")
                    .shows("3 2");
        }
    }

    @Test
    void aValueThatIsReadInAnotherWayShowsAtOnce() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}").publish("t", "21.46")) {
            display.reload("values: {v: {topic: t, decimals: 1}}\npages: {p: '{v}'}")
                    .shows("21.5");
        }
    }
}
