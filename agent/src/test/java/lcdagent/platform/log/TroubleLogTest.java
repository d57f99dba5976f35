package lcdagent.platform.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TroubleLogTest {
    private static final int DAY = 86_400;

    private final List<String> lines = new ArrayList<>();
    private final TreeMap<Long, Runnable> timers = new TreeMap<>();
    private long now;
    private final TroubleLog log =
            new TroubleLog(line -> lines.add(line.text()), () -> now, (task, nanos) -> timers.put(now + nanos, task));

    private void pass(int seconds) {
        long end = now + TimeUnit.SECONDS.toNanos(seconds);
        while (!timers.isEmpty() && timers.firstKey() <= end) {
            now = timers.firstKey();
            timers.pollFirstEntry().getValue().run();
        }
        now = end;
    }

    /** The lines that were written, and those that they count. */
    private int accountedFor() {
        return lines.size()
                + Pattern.compile("(\\d+) not logged")
                        .matcher(String.join("\n", lines))
                        .results()
                        .mapToInt(count -> Integer.parseInt(count.group(1)))
                        .sum();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 45, 600})
    void aDayOfFlappingIsFortyLinesThatCountAllAndEndOnTheLastState(int seconds) {
        for (int time = 0; time < DAY; time += 2 * seconds) {
            log.warn("gone");
            pass(seconds);
            log.recovered("back");
            pass(seconds);
        }
        pass(3600);
        assertThat(lines).startsWith("gone", "back", "gone").hasSizeLessThanOrEqualTo(42);
        assertThat(lines.getLast()).startsWith("back");
        assertThat(accountedFor()).isEqualTo(DAY / seconds);
    }

    @Test
    void aFloodOfDifferentLinesIsCountedAfterAMinute() {
        for (int i = 1; i <= 1000; i++) {
            log.warn("t" + i);
        }
        pass(59);
        assertThat(lines).hasSize(10).endsWith("t10 (this keeps happening, and is logged less often from now on)");
        pass(1);
        assertThat(lines).hasSize(11).endsWith("t1000 (and 989 not logged)");
    }

    @Test
    void aLastingFailureIsCountedHourlyAndItsEndIsToldAtOnce() {
        for (int i = 0; i <= 360; i++) {
            log.warn("a is down");
            log.warn("b is down");
            pass(10);
        }
        log.recovered("up");
        assertThat(lines)
                .containsExactly("a is down", "b is down", "a is down (and 718 not logged)", "up (and 1 not logged)");
    }

    @Test
    void successIsSilentWithoutAFailure() {
        log.recovered("up");
        assertThat(lines).isEmpty();
    }

    @Test
    void afterAQuietHourLinesAreWrittenAtOnceAgain() {
        for (int i = 0; i < 100; i++) {
            log.warn("t" + i);
        }
        pass(3600);
        log.warn("x");
        log.warn("y");
        assertThat(lines).endsWith("x", "y");
    }
}
