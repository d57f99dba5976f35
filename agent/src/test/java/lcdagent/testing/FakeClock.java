package lcdagent.testing;

import java.time.Duration;
import lcdagent.platform.Clock;

/** Time that passes only when it is waited for, or by a nanosecond for each look: the fastest host there could be. */
public final class FakeClock implements Clock {
    private long now;

    @Override
    public long now() {
        return now++;
    }

    @Override
    public void await(long deadline) {
        now = Math.max(now, deadline);
    }

    public void pass(Duration time) {
        now += time.toNanos();
    }
}
