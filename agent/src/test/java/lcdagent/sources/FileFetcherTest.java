package lcdagent.sources;

import static lcdagent.sources.Fetching.AMPLE;
import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import lcdagent.screen.readings.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFetcherTest {
    @TempDir
    Path folder;

    private Fetcher file(String path) {
        return new FileFetcher(new Source.File(folder.resolve(path).toString()));
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(folder.resolve(path).getParent());
        Files.writeString(folder.resolve(path), text);
    }

    @Test
    void aFileThatReportsNoSizeIsReadToItsEnd() throws Exception {
        assertThat(text(file("/proc/self/status"))).contains("Name:", "Threads:");
    }

    @Test
    void aStarMatchesOneFileAtEachPoll() throws Exception {
        Fetcher probe = file("w1/28-*/temperature");
        assertThat(failure(probe)).hasMessageEndingWith("w1/28-*/temperature does not exist; check the path.");
        write("w1/28-aa/temperature", "21500\n");
        write("w1/28-bb/name", "no temperature here");
        assertThat(text(probe)).isEqualTo("21500\n");
        write("w1/28-cc/temperature", "9000\n");
        assertThat(failure(probe)).hasMessageContainingAll("matches several", "28-aa", "28-cc", "name one");
    }

    @Test
    void onlyTheStarIsSpecial() throws Exception {
        write("a[1]{x}?.txt", "yes");
        write("a1xy.txt", "no");
        assertThat(text(file("a[1]{x}?.*"))).isEqualTo("yes");
    }

    @Test
    void whatIsNoSmallPlainFileIsRefused() throws Exception {
        assertThat(new ProcessBuilder("mkfifo", folder.resolve("pipe").toString())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(failure(file("pipe"))).hasMessageContaining("is a folder, a pipe or a device");
        assertThat(failure(file("."))).hasMessageContaining("is a folder, a pipe or a device");
        write("large", "a".repeat((1 << 20) + 1));
        assertThat(failure(file("large"))).hasMessageContaining("is larger than 1 MiB");
        assertThat(failure(file("large/below"))).hasMessageContaining("large/below");
    }

    @Test
    void aReadThatBlocksHoldsOneThreadUntilItEnds() throws Exception {
        TimeLimiter limiter = new TimeLimiter();
        Semaphore mount = new Semaphore(0);
        Semaphore entered = new Semaphore(0);
        Callable<byte[]> read = () -> {
            entered.release();
            mount.acquireUninterruptibly();
            return new byte[] {1};
        };
        for (int polls = 0; polls < 20 || entered.availablePermits() == 0; polls++) {
            assertThatThrownBy(() -> limiter.call(read, Duration.ofMillis(2))).isInstanceOf(TimeoutException.class);
        }
        assertThat(entered.availablePermits()).isOne();
        mount.release(2);
        assertThat(limiter.call(read, AMPLE)).containsExactly(1);
    }
}
