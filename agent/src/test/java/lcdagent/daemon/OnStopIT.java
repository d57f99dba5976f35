package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import lcdagent.device.sim.SimModule;
import lcdagent.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a stopped agent leaves on the glass. */
class OnStopIT {
    @TempDir
    Path folder;

    private static String yaml(String keys) {
        return "displays: [{id: d, size: 16x2, simulated: true, i2c: {address: 0x27}, values: {t: {file: t}},"
                + " pages: {p: ['Now {t}']}, " + keys + "}]";
    }

    private Running start(String keys) throws IOException {
        Files.writeString(folder.resolve("t"), "21");
        Running running = new Running(folder, yaml(keys));
        running.awaitGlass("d", "Now 21", "");
        return running;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            color: green                                   | Now 21  | ``     | true
            on_stop: keep                                  | Now 21  | ``     | true
            on_stop: dark                                  | ``      | ``     | false
            on_stop: {text: Stopped}                       | Stopped | ``     | true
            on_stop: {lines: [Stopped, 'was {{ t + 1 }}']} | Stopped | was 22 | true
            """)
    void aStopLeavesWhatTheFileSaysAndTheNextStartIsAsBefore(String keys, String first, String second, boolean lit)
            throws IOException {
        for (int run = 0; run < 2; run++) {
            Running running = start(keys);
            assertThat(running.module("d").backlight()).isTrue();
            running.close();
            assertThat(running.glass("d")).containsExactly(first, second);
            assertThat(running.module("d").backlight()).isEqualTo(lit);
        }
    }

    @Test
    void aReloadIsNoStopEvenIfItRestartsTheDisplay() throws IOException {
        Running running = start("on_stop: {text: Stopped}");
        SimModule module = running.module("d");
        List<String> seen = new CopyOnWriteArrayList<>();
        module.probe(() -> seen.add(module.lines().getFirst().strip()));
        running.reload(folder, yaml("repair_interval: 20, on_stop: {text: Stopped}"));
        running.awaitGlass("d", "Now 21", "");
        running.reload(folder, yaml("repair_interval: 20, on_stop: {text: Gone}"));
        running.close();
        assertThat(seen).contains("Gone").doesNotContain("Stopped");
    }

    @Test
    void aMistypedWordIsNoPage() {
        assertThatThrownBy(() -> new Running(folder, yaml("on_stop: drak")))
                .hasMessageContaining("use keep, dark, or a page such as {text: Stopped}");
    }
}
