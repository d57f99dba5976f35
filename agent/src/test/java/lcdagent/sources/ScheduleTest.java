package lcdagent.sources;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
    private static final Duration EVERY = Duration.ofMinutes(10);

    private long now = -5;
    private final Schedule schedule = new Schedule(now);

    /** Returns the seconds that it waited. */
    private double start() {
        long wait = schedule.due(EVERY) - now;
        now += wait;
        schedule.started(now);
        return wait / 1e9;
    }

    private double afterFailure(Duration retryAfter) {
        schedule.failed(retryAfter, now);
        return start();
    }

    @Test
    void itStartsAtOnceAndThenKeepsItsIntervalEvenAfterAFailure() {
        assertThat(start()).isZero();
        schedule.succeeded();
        assertThat(start()).isEqualTo(600);
        assertThat(afterFailure(null)).isEqualTo(600);
    }

    @Test
    void aFailureAtBootIsTriedAgainSoon() {
        start();
        assertThat(Stream.generate(() -> afterFailure(null)).limit(8))
                .containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 60.0, 60.0);
        assertThat(afterFailure(Duration.ZERO)).as("a server's refusal").isEqualTo(600);
    }

    @Test
    void manyWishesMakeOneEarlyPoll() {
        start();
        schedule.hurry();
        schedule.hurry();
        schedule.succeeded();
        assertThat(start()).isEqualTo(0.25);
        assertThat(start()).isEqualTo(600);
    }

    @Test
    void nothingComesBeforeRetryAfter() {
        start();
        assertThat(afterFailure(Duration.ofHours(1))).isEqualTo(3600);
        schedule.hurry();
        assertThat(afterFailure(Duration.ofSeconds(30))).isEqualTo(30);
    }
}
