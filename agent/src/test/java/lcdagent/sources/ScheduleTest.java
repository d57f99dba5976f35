package lcdagent.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final Source URL = new Source.Url("http://localhost/", Map.of(), null, null);
    private static final Source FILE = new Source.File("/f");

    private long now = -5;
    private Schedule schedule = new Schedule(URL, Duration.ofMinutes(10), now);
    private Origin origin;

    /** Returns the seconds that it waited. */
    private double start() {
        long wait = Math.max(0, schedule.due() - now);
        now += wait;
        origin = schedule.started(now);
        return wait / 1e9;
    }

    private void working(Source source, int everySeconds) {
        schedule = new Schedule(source, Duration.ofSeconds(everySeconds), now);
        start();
        schedule.succeeded();
    }

    private double afterFailure(Duration retryAfter) {
        schedule.failed(retryAfter, now);
        return start();
    }

    private double after(Refresh... reasons) {
        Stream.of(reasons).forEach(reason -> schedule.refresh(reason, now));
        return start();
    }

    private double afterBurst() {
        return after(Refresh.ACTION_ENDED, Refresh.ACTION_ENDED, Refresh.BURST_ENDED);
    }

    @Test
    void itStartsAtOnceAndThenKeepsItsIntervalEvenAfterAFailure() {
        assertThat(start()).isZero();
        schedule.succeeded();
        assertThat(start()).isEqualTo(600);
        assertThat(afterFailure(null)).isEqualTo(600);
        assertThat(afterFailure(Duration.ofSeconds(20))).isEqualTo(600);
    }

    @Test
    void aFailureAtBootIsTriedAgainSoon() {
        start();
        assertThat(Stream.generate(() -> afterFailure(null)).limit(8))
                .containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 60.0, 60.0);
        assertThat(afterFailure(Duration.ZERO)).as("a server's refusal").isEqualTo(600);
    }

    @Test
    void aRefusalAtBootIsTriedAgainWhenTheServerSaysAndThenMoreSeldom() {
        start();
        assertThat(Stream.generate(() -> afterFailure(Duration.ofSeconds(20))).limit(7))
                .containsExactly(20.0, 40.0, 80.0, 160.0, 320.0, 600.0, 600.0);
    }

    @Test
    void manyActionsMakeOneEarlyPollWhichLeavesTheRegularOnesAlone() {
        working(FILE, 60);
        assertThat(after(Refresh.ACTION_ENDED, Refresh.ACTION_ENDED)).isEqualTo(0.25);
        assertThat(origin).isEqualTo(Origin.EXTRA_POLL);
        assertThat(after(Refresh.BURST_ENDED)).isEqualTo(59.75);
        assertThat(origin).isEqualTo(Origin.LIVE);
    }

    @Test
    void aUrlWaitsForTheEndOfEachBurst() {
        working(URL, 60);
        assertThat(after(Refresh.ACTION_ENDED)).isEqualTo(60);
        assertThat(afterBurst()).isEqualTo(0.25);
        assertThat(afterBurst()).isEqualTo(0.25);
    }

    @Test
    void aLongIntervalAllowsOneExtraPollUnlessTheReadingIsAwaited() {
        working(FILE, 61);
        assertThat(after(Refresh.ACTION_ENDED)).isEqualTo(61);
        assertThat(afterBurst()).isEqualTo(0.25);
        assertThat(after(Refresh.AWAITED)).isEqualTo(0.25);
        assertThat(afterBurst()).isEqualTo(60.5);
        now += 1_000_000_000;
        assertThat(afterBurst()).isZero();
    }

    @Test
    void aSourceThatIsFailingGetsNoExtraPollUnlessTheReadingIsAwaited() {
        working(FILE, 10);
        schedule.refresh(Refresh.ACTION_ENDED, now);
        schedule.failed(null, now);
        assertThat(afterBurst()).isEqualTo(10);
        assertThat(after(Refresh.AWAITED)).isEqualTo(0.25);
    }

    @Test
    void nothingButAReloadComesBeforeRetryAfter() {
        working(URL, 600);
        assertThat(afterFailure(Duration.ofHours(1))).isEqualTo(3600);
        schedule.refresh(Refresh.AWAITED, now);
        assertThat(afterFailure(Duration.ofSeconds(30))).isEqualTo(30);
        schedule.failed(Duration.ofDays(1), now);
        schedule.reloaded(Duration.ofMinutes(10), now);
        assertThat(start()).isEqualTo(0.25);
        schedule.reloaded(Duration.ofMinutes(5), now);
        assertThat(start()).isEqualTo(300);
    }
}
