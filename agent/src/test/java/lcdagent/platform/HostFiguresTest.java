package lcdagent.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import lcdagent.testing.Eventually;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostFiguresTest {
    private static final long SECOND = 1_000_000_000;

    @TempDir
    Path root;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    private void counters(int seconds, int busy, int idle, int received) throws IOException {
        write("proc/uptime", seconds + ".50 1.00\n");
        write("proc/stat", "cpu  %d 0 0 %d 0 0 0 0 0 0\ncpu0 1 1 1 1 1 1 1 1 0 0\n".formatted(busy, idle));
        write("proc/net/dev", """
                Inter-|   Receive
                 face |bytes
                    lo: %1$d 0 0 0 0 0 0 0 %1$d 0
                  eth0:%1$d 0 0 0 0 0 0 0 %2$d 0
                docker0: %1$d 0 0 0 0 0 0 0 %1$d 0
                """.formatted(received, received / 10));
    }

    @Test
    void ratesAreTakenBetweenTwoLooksAtLeastASecondApart() throws IOException {
        HostFigures figures = new HostFigures(root);
        List<String> names = List.of("cpu_percent", "rx_bytes_per_second", "tx_bytes_per_second", "uptime");
        counters(99, 100, 900, 99_500);
        assertThat(names.stream().map(name -> figures.get(name, 0))).containsExactly(10.0, 1000L, 100L, 99L);
        counters(101, 250, 950, 109_500);
        assertThat(figures.get("cpu_percent", SECOND / 2)).isEqualTo(10.0);
        assertThat(names.stream().map(name -> figures.get(name, 2 * SECOND))).containsExactly(75.0, 5000L, 500L, 101L);
    }

    @Test
    void oneInterfaceHasRatesOfItsOwn() throws IOException {
        HostFigures figures = new HostFigures(root);
        counters(99, 100, 900, 99_500);
        assertThat(figures.get("tx_bytes_per_second eth0", 0)).isEqualTo(100L);
        assertThat(figures.get("tx_bytes_per_second docker0", 0)).isEqualTo(1000L);
    }

    @Test
    void theFurtherLoadsAndMemory() throws IOException {
        HostFigures figures = new HostFigures(root);
        write("proc/meminfo", "MemTotal:   1000 kB\nMemFree:  10 kB\nMemAvailable:    600 kB\n");
        write("proc/loadavg", "0.42 0.30 0.20 1/100 7\n");
        assertThat(Stream.of("load_5", "load_15", "memory_total", "memory_used").map(name -> figures.get(name, 0)))
                .containsExactly(0.3, 0.2, 1_024_000L, 409_600L);
        assertThat(figures.get("disk_total", 0))
                .isEqualTo(Files.getFileStore(root).getTotalSpace());
    }

    @Test
    void aMissingFigureHasItsReason() throws IOException {
        HostFigures figures = new HostFigures(root);
        counters(99, 100, 900, 99_500);
        List.of("uptime", "load", "rx_bytes_per_second wlan0", "ip no-such").forEach(name -> figures.get(name, 0));
        assertThat(figures.absences())
                .isEqualTo(Map.of(
                        "load", root + "/proc/loadavg does not exist",
                        "rx_bytes_per_second wlan0", "the interfaces here are docker0, eth0, lo",
                        "ip no-such", "no interface of that name is up and has an address"));
    }

    @Test
    void aHungMountHoldsOneThreadAndNotTheCaller() {
        Semaphore mount = new Semaphore(1);
        AtomicInteger measurements = new AtomicInteger();
        Disk disk = new Disk(
                () -> {
                    int count = measurements.incrementAndGet();
                    mount.acquireUninterruptibly();
                    return new Disk.Space(100, count, 50);
                },
                Duration.ZERO);
        Eventually.holds(() -> assertThatCode(() -> disk.space(0)).doesNotThrowAnyException());
        Eventually.holds(() -> {
            assertThat(disk.space(2 * SECOND).used()).isOne();
            assertThat(measurements).hasValue(2);
        });
        assertThatThrownBy(() -> disk.space(20 * SECOND)).hasMessage("its file system does not answer");
        assertThat(measurements).hasValue(2);
        mount.release(2);
        Eventually.holds(() -> assertThatCode(() -> disk.space(20 * SECOND)).doesNotThrowAnyException());
    }

    @Test
    void aPathThatDoesNotExistIsNoEmptyDisk() {
        Disk disk = new Disk(() -> Disk.Space.of(root.resolve("absent").toFile()), Duration.ofMinutes(1));
        assertThatThrownBy(() -> disk.space(0)).hasMessageContaining("does not exist");
    }

    @Test
    void eachFigureIsReadOrElseAbsent() throws IOException {
        HostFigures figures = new HostFigures(root);
        List<String> names = List.of("temperature", "memory_percent", "memory_free", "load", "kernel");
        assertThat(names.stream().map(name -> figures.get(name, 0))).containsOnlyNulls();
        write("sys/class/thermal/thermal_zone0/temp", "48312\n");
        write("proc/meminfo", "MemTotal:   1000 kB\nMemFree:  10 kB\nMemAvailable:    600 kB\n");
        write("proc/loadavg", "0.42 0.30 0.20 1/100 7\n");
        write("proc/sys/kernel/osrelease", "6.12.47\n");
        assertThat(names.stream().map(name -> figures.get(name, SECOND)))
                .containsExactly(48.3, 40.0, 614_400L, 0.42, "6.12.47");
        write("sys/class/hwmon/hwmon0/name", "coretemp\n");
        write("sys/class/hwmon/hwmon0/temp1_input", "61000\n");
        assertThat(figures.get("temperature", 2 * SECOND)).isEqualTo(61.0);
        assertThat((Double) figures.get("disk_percent", 0)).isBetween(0.0, 100.0);
    }
}
