package lcdagent.sources;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * When one source is next polled, or one {@code ask} is next published. Regular polls keep their interval, whatever
 * extra polls come between them. Times are monotonic nanoseconds.
 */
public final class Schedule {
    /** Between the starts of two polls, so that a turning knob does not start a command for each click. */
    private static final long LEAST_GAP = TimeUnit.MILLISECONDS.toNanos(250);

    /** A longer interval suggests a service with a quota, so it gets at most one extra poll in each interval. */
    private static final Duration LONGEST_SHORT_INTERVAL = Duration.ofMinutes(1);

    private static final long FIRST_RETRY = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_RETRY = TimeUnit.MINUTES.toNanos(1);

    private final boolean isUrl;
    private Duration every;

    private long lastStart;
    private long lastRegularStart;

    /** When the first poll or a retry is due. Either counts as a regular poll, and so starts the interval anew. */
    private long restartDue;

    /** The end of the wait that a server has asked for with Retry-After. */
    private long serverWaitEnds = Long.MIN_VALUE;

    /** The last wait before an early retry. It doubles with each failure. */
    private long retryWait;

    private boolean hasWorked;
    private boolean isFailing;

    private long extraDue = Now.NEVER;
    private boolean extraIsAwaited;
    private long nextExtraAllowed = Long.MIN_VALUE;

    /** Whether an action has ended since the last poll started. */
    private boolean isOutdated;

    /** The first poll is due at the given time. */
    public Schedule(Source source, Duration every, long first) {
        isUrl = source instanceof Source.Url;
        this.every = every;
        restartDue = first;
        lastStart = first - LEAST_GAP;
        lastRegularStart = first;
    }

    public long due() {
        return Math.max(Math.min(regularDue(), extraDue), Math.max(lastStart + LEAST_GAP, serverWaitEnds));
    }

    private long regularDue() {
        return Math.min(restartDue, lastRegularStart + every.toNanos());
    }

    /** Takes the interval of a reloaded configuration. A reload also ends a wait that the server asked for. */
    public void reloaded(Duration nextEvery, long now) {
        if (serverWaitEnds > now) {
            serverWaitEnds = Long.MIN_VALUE;
            restartDue = now;
        }
        every = nextEvery;
    }

    /** Plans an extra poll for the given time, if this reason earns one. */
    public void refresh(Refresh reason, long time) {
        boolean isSlow = every.compareTo(LONGEST_SHORT_INTERVAL) > 0;
        isOutdated |= reason == Refresh.ACTION_ENDED;
        boolean granted = switch (reason) {
            case AWAITED -> true;
            case ACTION_ENDED -> !isFailing && !isUrl && !isSlow;
            case BURST_ENDED -> !isFailing && isOutdated && (!isSlow || time >= nextExtraAllowed);
        };
        if (granted) {
            extraDue = Math.min(extraDue, time);
            extraIsAwaited |= reason == Refresh.AWAITED;
        }
    }

    /** Notes that a poll starts now, and returns whether that poll is a regular or an extra one. */
    public Origin started(long now) {
        boolean isRegular = now >= regularDue();
        if (isRegular) {
            lastRegularStart = now;
            restartDue = Now.NEVER;
        } else if (!extraIsAwaited) {
            nextExtraAllowed = now + every.toNanos();
        }
        lastStart = now;
        extraDue = Now.NEVER;
        extraIsAwaited = false;
        isOutdated = false;
        return isRegular ? Origin.LIVE : Origin.EXTRA_POLL;
    }

    public void succeeded() {
        hasWorked = true;
        isFailing = false;
        restartDue = Now.NEVER;
    }

    /**
     * Until a source has worked once, a failure is retried early, since the network or a server may be late at boot.
     *
     * @param retryAfter null unless a server refused the request; zero if the server named no time to come back
     */
    public void failed(@Nullable Duration retryAfter, long now) {
        isFailing = true;
        extraDue = extraIsAwaited ? extraDue : Now.NEVER;
        if (retryAfter != null) {
            serverWaitEnds = now + retryAfter.toNanos();
        }
        if (!hasWorked && !Duration.ZERO.equals(retryAfter)) {
            // A server that keeps refusing is asked ever more seldom, until the regular interval is reached.
            retryWait = retryAfter == null
                    ? Math.clamp(2 * retryWait, FIRST_RETRY, LONGEST_RETRY)
                    : Math.min(Math.max(2 * retryWait, retryAfter.toNanos()), every.toNanos());
            restartDue = lastStart + retryWait;
        }
    }
}
