package lcdagent.daemon.state;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.time.Now;
import lcdagent.time.TokenBucket;

/** When one file is next to be written. SD cards wear, so saves keep an interval. Times are in nanoseconds. */
final class SaveSchedule {
    /** Lets a burst, such as a retained replay, be saved whole. */
    private static final long GATHER = TimeUnit.SECONDS.toNanos(1);

    private final long interval;

    /** Saves that do not keep the interval each take a token, so there are five in a row and then one every 30 s. */
    private final TokenBucket earlySaves = new TokenBucket(5, Duration.ofSeconds(30));

    private long intervalEnds;
    private long due = Now.NEVER;

    SaveSchedule(Duration interval) {
        this.interval = interval.toNanos();
    }

    long due() {
        return due;
    }

    void changed(Now now) {
        dueAt(intervalEnds, now);
    }

    /** For a change that must not wait for the interval. */
    void hurry(Now now) {
        dueAt(Math.min(intervalEnds, earlySaves.holds(1)), now);
    }

    private void dueAt(long time, Now now) {
        due = Math.min(due, Math.max(time, now.nanos() + GATHER));
    }

    /** There turned out to be nothing to write. */
    void cancel() {
        due = Now.NEVER;
    }

    void written(Now now) {
        if (now.nanos() < intervalEnds) {
            earlySaves.take(1, now);
        }
        intervalEnds = now.nanos() + interval;
        due = Now.NEVER;
    }
}
