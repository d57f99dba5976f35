package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.screen.pages.Now;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateSaverTest {
    private static Now at(long seconds) {
        return new Now(TimeUnit.SECONDS.toNanos(seconds), Instant.EPOCH);
    }

    @Test
    void itSavesSoonAfterTheFirstChangeAndThenEveryThirtySecondsAtMost(@TempDir Path folder) {
        try (ExecutorService disk = Executors.newSingleThreadExecutor()) {
            StateSaver saver = new StateSaver(new StateFile(folder, "d"), disk, _ -> {});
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

    private static void send(StateSaver saver, Stage stage, String topic, String payload, long second) {
        saver.changed(at(second));
        saver.notice(stage.send(topic, payload).scene.content(), at(second));
    }

    private static void save(StateSaver saver, Stage stage, long second) {
        Saved saved = new Saved(stage.scene.content(), Map.of(), Map.of());
        saver.save(saved, at(second));
        saver.finish(saved, at(second));
    }

    @ParameterizedTest
    @CsvSource({"page/alarm,''", "text,''", "line/2,''", "glyph/g,''", "command,clear"})
    void aRemovalOfWhatIsSavedIsSavedInASecond(String topic, String payload, @TempDir Path folder) {
        try (ExecutorService disk = Executors.newSingleThreadExecutor()) {
            StateSaver saver = new StateSaver(new StateFile(folder, "d"), disk, _ -> {});
            Stage stage = new Stage("8x2")
                    .send("page/alarm", "{'text': 'Fire', 'priority': 1}")
                    .send("text", "one")
                    .send("line/2", "two")
                    .send("glyph/g", "{'char': '♨', 'rows': [1]}");
            save(saver, stage, 10);
            send(saver, stage, "page/unsaved", "x", 11);
            send(saver, stage, "page/unsaved", "", 11);
            send(saver, stage, "line/1", "changed", 11);
            assertThat(saver.due()).isEqualTo(at(40).nanos());
            send(saver, stage, topic, payload, 12);
            assertThat(saver.due()).isEqualTo(at(13).nanos());
        }
    }

    @Test
    void pagesThatKeepComingAndGoingDoNotWearTheCard(@TempDir Path folder) {
        try (ExecutorService disk = Executors.newSingleThreadExecutor()) {
            StateSaver saver = new StateSaver(new StateFile(folder, "d"), disk, _ -> {});
            Stage stage = new Stage("8x2");
            int saves = 0;
            for (int second = 0; second < 600; second++) {
                send(saver, stage, "page/p" + (second + 1), "x", second);
                send(saver, stage, "page/p" + second, "", second);
                if (at(second).nanos() >= saver.due()) {
                    save(saver, stage, second);
                    saves++;
                }
            }
            assertThat(saves).isBetween(20, 45);
        }
    }

    @Test
    void readingsAloneAreSavedFourTimesInAnHourAndDelayNoMessagesSave(@TempDir Path folder) throws Exception {
        try (ExecutorService disk = Executors.newSingleThreadExecutor()) {
            StateSaver saver = new StateSaver(new StateFile(folder, "d"), disk, _ -> {});
            List<Integer> saves = new ArrayList<>();
            for (int second = 0; second <= 3601; second++) {
                saver.readingCame(at(second));
                if (saver.due() <= at(second).nanos()) {
                    saver.save(Saved.NOTHING, at(second));
                    disk.submit(() -> {}).get();
                    saves.add(second);
                }
            }
            assertThat(saves).containsExactly(1, 1201, 2401, 3601);
            saver.changed(at(3602));
            assertThat(saver.due()).isEqualTo(at(3603).nanos());
        }
    }
}
