package lcdagent.daemon.state;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.time.Now;
import lcdagent.time.TokenBucket;

/** Decides when one state file is next written. Saves are spaced out to spare the SD card. Times are in nanoseconds. */
final class SaveSchedule {
    /** The shortest delay between a change and its save, so that a burst of messages is saved in one write. */
    private static final long SHORTEST_DELAY = TimeUnit.SECONDS.toNanos(1);

    private final long interval;

    /** Limits the saves that come before their interval is over: five in a row, and then one every 30 s. */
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

    /** Schedules a save without waiting for the usual interval, as far as the limit on early saves allows. */
    void hurry(Now now) {
        dueAt(Math.min(intervalEnds, earlySaves.holds(1)), now);
    }

    private void dueAt(long time, Now now) {
        due = Math.min(due, Math.max(time, now.nanos() + SHORTEST_DELAY));
    }

    /** Cancels the scheduled save, for when there turns out to be nothing new to write. */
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
