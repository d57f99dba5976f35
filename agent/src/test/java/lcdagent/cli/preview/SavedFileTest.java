package lcdagent.cli.preview;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedFileTest {
    @TempDir
    Path folder;

    private static List<Boolean> threeLooks(SavedFile file) {
        return List.of(file.isNew(), file.isNew(), file.isNew());
    }

    @Test
    void eachWayOfSavingCountsOnceAndOnlyWhenItIsOver() throws IOException {
        Path path = Files.writeString(folder.resolve("c.yaml"), "one");
        SavedFile file = new SavedFile(path);
        assertThat(threeLooks(file)).containsExactly(true, false, false);

        Files.move(Files.writeString(folder.resolve("new"), "two"), path, StandardCopyOption.ATOMIC_MOVE);
        assertThat(threeLooks(file)).containsExactly(false, true, false);

        Files.writeString(path, "");
        assertThat(file.isNew()).isFalse();
        Files.writeString(path, "three");
        assertThat(threeLooks(file)).containsExactly(false, true, false);

        Files.move(path, folder.resolve("c.yaml~"));
        assertThat(file.isNew()).isFalse();
        Files.writeString(path, "four");
        assertThat(threeLooks(file)).containsExactly(false, true, false);
    }
}
