package lcdagent.messaging.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;

class PresenceTest {
    private static final long SECOND = 1_000_000_000;

    private final Presence presence = new Presence(Duration.ofMinutes(30));

    @Test
    void aDisplayThatHearsItselfSpeaksOnlyWhenContradictedAndOnceASecondAtMost() {
        presence.connected(0);
        presence.heard(true);
        assertThat(presence.due()).isEqualTo(Now.NEVER);
        presence.heard(false);
        assertThat(presence.take(SECOND / 2)).isTrue();
        presence.heard(false);
        assertThat(presence.due()).isEqualTo(3 * SECOND / 2);
    }

    @Test
    void oneThatDoesNotRepeatsEveryThirtySeconds() {
        presence.connected(0);
        assertThat(LongStream.range(0, 100).filter(second -> presence.take(second * SECOND)))
                .containsExactly(30L, 60L, 90L);
    }
}
