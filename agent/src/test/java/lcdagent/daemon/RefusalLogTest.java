package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Result;
import org.junit.jupiter.api.Test;

class RefusalLogTest {
    @Test
    void aFloodGetsFiveLinesAMinuteAndIsCounted() {
        List<String> lines = new ArrayList<>();
        RefusalLog log = new RefusalLog(lines::add);
        for (int second = 0; second <= 60; second++) {
            log.add(Result.refused("t" + second, null, "why"), TimeUnit.SECONDS.toNanos(second));
        }
        assertThat(lines)
                .containsExactly(
                        "Refused t0: why",
                        "Refused t1: why",
                        "Refused t2: why",
                        "Refused t3: why",
                        "Refused t4: why (no more are logged for up to a minute)",
                        "Refused t60: why (55 before it were not logged)");
    }
}
