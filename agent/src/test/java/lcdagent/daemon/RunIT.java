package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.testing.Eventually;
import lcdagent.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From simulated contacts to real commands and back to the glass, with no broker. */
class RunIT {
    private static final String YAML = """
            displays:
              - id: d
                size: 16x2
                simulated: true
                values: {count: {command: wc -l < clicks, every: 1h}}
                pages: {main: "Clicks {count}", other: {text: Other, priority: -1}}
                encoder: {a: 20, b: 21, clockwise: {run: echo >> clicks}, counterclockwise: {run: exit 3}}
                buttons:
                  home: {line: 5, press: home}
                  other: {line: 6, press: {page: other}}
                  hang: {line: 13, press: {run: touch began; exec sleep 600, timeout: 1h}}
            """;

    @TempDir
    Path folder;

    /** The glass is drawn before the keys are open. */
    private static void awaitKeys(Running running) {
        Eventually.holds(() -> {
            running.hand().press("other");
            assertThat(running.glass("d")).containsExactly("Other", "");
        });
        running.hand().press("home");
    }

    @Test
    void valuesAreReadAgainAFailureShowsAndKeysWorkWhileACommandHangs() throws Exception {
        Files.createFile(folder.resolve("clicks"));
        try (Running running = new Running(folder, YAML)) {
            running.awaitGlass("d", "Clicks 0", "");
            awaitKeys(running);
            running.hand().turn(10);
            running.awaitGlass("d", "Clicks 10", "");

            running.hand().press("hang");
            Eventually.holds(() -> assertThat(folder.resolve("began")).exists());
            awaitKeys(running);
        }
        try (Running running = new Running(folder, YAML)) {
            running.awaitGlass("d", "Clicks 10", "");
            Eventually.holds(() -> {
                running.hand().turn(-1);
                assertThat(running.glass("d")).containsExactly("     Failed", " Exit status 3");
            });
        }
    }
}
