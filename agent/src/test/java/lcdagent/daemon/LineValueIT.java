package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import lcdagent.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A value whose source is a GPIO line. */
class LineValueIT {
    @TempDir
    Path folder;

    private static String yaml(String keys) {
        return "displays: [{id: d, size: 16x2, simulated: true, buttons: {next: 16}, values: {door: {" + keys
                + "}}, pages: {p: ['{door}', \"{{ previous('door') }}\"]}}]";
    }

    @Test
    void isReadAtStartAndAtEachChangeAndIsNotSaved() throws IOException {
        try (Running running = new Running(folder, yaml("line: 5, debounce: 200ms"))) {
            running.awaitGlass("d", "OFF", "--");
            running.hand().key("door", true);
            running.awaitGlass("d", "ON", "OFF");
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).noneSatisfy(file -> assertThat(file).content().contains("door"));
        }
    }

    @Test
    void aReloadGivesARedefinedValueThePresentLevelAndFollowsNewWiring() {
        try (Running running = new Running(folder, yaml("line: 5"))) {
            running.awaitGlass("d", "OFF", "--");
            running.hand().key("door", true);
            running.awaitGlass("d", "ON", "OFF");
            running.reload(folder, yaml("line: 5, map: {ON: closed, OFF: open}"));
            running.awaitGlass("d", "closed", "--");
            running.reload(folder, yaml("line: 6, map: {ON: closed, OFF: open}"));
            running.awaitGlass("d", "open", "--");
        }
    }
}
