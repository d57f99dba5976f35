package lcdagent.daemon.state;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.time.Now;

/** When one file is next to be written. SD cards wear, so saves keep an interval. Times are in nanoseconds. */
final class SaveSchedule {
    /** Lets a burst, such as a retained replay, be saved whole. */
    private static final long GATHER = TimeUnit.SECONDS.toNanos(1);

    // Saves that do not keep the interval draw on a token bucket, which holds five and gains one every 30 s.
    private static final int TOKENS = 5;
    private static final long PER_TOKEN = TimeUnit.SECONDS.toNanos(30);

    private final long interval;
    private long bucketFullAt;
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
        dueAt(Math.min(intervalEnds, bucketFullAt - (TOKENS - 1) * PER_TOKEN), now);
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
            bucketFullAt = Math.max(bucketFullAt, now.nanos()) + PER_TOKEN;
        }
        intervalEnds = now.nanos() + interval;
        due = Now.NEVER;
    }
}
