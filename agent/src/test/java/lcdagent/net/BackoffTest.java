package lcdagent.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BackoffTest {
    @Test
    void waitsGrowToTenSecondsAtMostAndDiffer() {
        Backoff backoff = new Backoff(new Random(1));
        List<Long> millis = Stream.generate(backoff::next)
                .limit(100)
                .map(TimeUnit.NANOSECONDS::toMillis)
                .toList();
        assertThat(millis.getFirst()).isLessThan(250);
        assertThat(millis.subList(6, 100)).allMatch(wait -> wait >= 5000 && wait < 10_000);
        assertThat(Set.copyOf(millis)).hasSizeGreaterThan(90);
        backoff.reset();
        assertThat(backoff.next()).isLessThan(250_000_000);
    }
}
