package lcdagent.sources;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one source is next polled, or when a topic's {@code ask} message is next published. Regular polls keep
 * their interval, even when extra polls come between them. All times are nanoseconds on the monotonic clock.
 */
public final class Schedule {
    /**
     * The shortest time between the starts of two polls, so that turning a knob does not start a command for each
     * click.
     */
    private static final long LEAST_GAP = TimeUnit.MILLISECONDS.toNanos(250);

    /**
     * A source that is polled less often than this may be a service with a quota. Actions therefore earn such a source
     * at most one extra poll in each interval.
     */
    private static final Duration LONGEST_SHORT_INTERVAL = Duration.ofMinutes(1);

    private static final long FIRST_RETRY = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_RETRY = TimeUnit.MINUTES.toNanos(1);

    private final boolean isUrl;
    private Duration every;

    private long lastStart;
    private long lastRegularStart;

    /**
     * When the first poll, or a retry after a failure, is due. Both count as regular polls, so the interval is counted
     * again from them.
     */
    private long restartDue;

    /** The time before which no poll may start, because the server asked for a wait with a Retry-After header. */
    private long serverWaitEnds = Long.MIN_VALUE;

    /** How long the latest retry of a source that has never worked had to wait. The wait doubles with each failure. */
    private long retryWait;

    private boolean hasWorked;
    private boolean isFailing;

    private long extraDue = Now.NEVER;
    private boolean extraIsAwaited;
    private long nextExtraAllowed = Long.MIN_VALUE;

    /** Whether an action has ended since the last poll started, so that the source may now have a different reading. */
    private boolean isOutdated;

    /** @param first the time at which the source's first poll is due */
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

    /**
     * Adopts the polling interval of a reloaded configuration. A reload also ends any wait that the server asked for.
     */
    public void reloaded(Duration nextEvery, long now) {
        if (serverWaitEnds > now) {
            serverWaitEnds = Long.MIN_VALUE;
            restartDue = now;
        }
        every = nextEvery;
    }

    /**
     * Plans a poll outside the source's interval, so that the display shows the result of a button's action. A file or
     * a command is polled after each action, and a URL only after the last of a series. A source with a long interval
     * gets one such poll in each interval, and a failing source gets none. A poll that is {@link Refresh#AWAITED} is
     * always granted.
     */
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

    /** Records that a poll starts now, and returns whether that poll is a regular or an extra one. */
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
     * Records a failed poll. A source that has never worked is retried before its interval is over, since the network
     * or the server may still be starting after a boot.
     *
     * @param retryAfter the wait that a server asked for when it refused the request: zero if the server named no wait,
     *     and null if the failure was not a refusal
     */
    public void failed(@Nullable Duration retryAfter, long now) {
        isFailing = true;
        extraDue = extraIsAwaited ? extraDue : Now.NEVER;
        if (retryAfter != null) {
            serverWaitEnds = now + retryAfter.toNanos();
        }
        if (!hasWorked && !Duration.ZERO.equals(retryAfter)) {
            // The wait before a retry doubles each time. It stops growing at the regular interval if the server refuses
            // the request, and at one minute for any other failure.
            retryWait = retryAfter == null
                    ? Math.clamp(2 * retryWait, FIRST_RETRY, LONGEST_RETRY)
                    : Math.min(Math.max(2 * retryWait, retryAfter.toNanos()), every.toNanos());
            restartDue = lastStart + retryWait;
        }
    }
}
