package lcdagent.messaging.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private final Backlog backlog = new Backlog();

    private boolean waited(long millis) {
        return backlog.arrived(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    @Test
    void withNothingBeforeTheEchoTheFirstCommandIsFresh() {
        backlog.subscribed(0);
        backlog.statusEchoed();
        assertThat(waited(1)).isFalse();
    }

    @Test
    void withNoEchoItLastsASecond() {
        backlog.subscribed(0);
        assertThat(List.of(waited(1), waited(1001))).containsExactly(true, false);
    }

    @Test
    void itEndsAtTheFirstPauseAndStartsAgainWithTheNextSession() {
        assertThat(waited(0)).isTrue();
        backlog.subscribed(1);
        backlog.statusEchoed();
        assertThat(List.of(waited(400), waited(800), waited(1400), waited(1401)))
                .containsExactly(true, true, false, false);
        backlog.disconnected();
        assertThat(waited(5000)).isTrue();
    }

    @Test
    void aSteadyStreamDoesNotKeepItUpForEver() {
        waited(0);
        backlog.subscribed(0);
        assertThat(LongStream.range(1, 200).filter(i -> waited(100 * i)).max()).hasValue(99);
    }
}
