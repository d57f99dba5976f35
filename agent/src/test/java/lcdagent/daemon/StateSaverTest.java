package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.screen.pages.Now;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateSaverTest {
    private static Now at(long seconds) {
        return new Now(TimeUnit.SECONDS.toNanos(seconds), Instant.EPOCH);
    }

    @Test
    void itSavesSoonAfterTheFirstChangeAndThenEveryThirtySecondsAtMost(@TempDir Path folder) {
        try (ExecutorService disk = Executors.newSingleThreadExecutor()) {
            StateSaver saver = new StateSaver(new StateFile(folder, "d"), disk, new Inbox());
            assertThat(saver.due()).isEqualTo(Now.NEVER);
            saver.changed(at(10));
            assertThat(saver.due()).isEqualTo(at(11).nanos());
            saver.save(Saved.NOTHING, at(11));
            assertThat(saver.due()).isEqualTo(Now.NEVER);
            saver.changed(at(12));
            assertThat(saver.due()).isEqualTo(at(41).nanos());
        }
        assertThat(folder.resolve("d.json")).exists();
    }
}
