package lcdagent.sources;

import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import lcdagent.platform.Heap;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/**
 * Polls one URL, file or command on a thread of its own, and delivers each payload or failure to the listeners. The
 * polls of one source therefore never overlap, and a slow source never delays another.
 */
final class FetchLoop {
    /**
     * How often one source is polled, and who gets its payloads.
     *
     * @param valueName the name of the first value that reads the source, by which the log refers to the source
     */
    record Plan(String valueName, PollSettings settings, Set<Source.Listener> listeners) {
        /** Combines the plans of two values that read one source. The shorter interval and the longer time-out win. */
        Plan sharedWith(Plan other) {
            Set<Source.Listener> both = new HashSet<>(listeners);
            both.addAll(other.listeners);
            return new Plan(valueName, settings.shared(other.settings), both);
        }
    }

    private final Source source;
    private final Fetcher fetcher;
    private final TroubleLog log;
    private final Schedule schedule;
    private final Thread thread = Thread.ofPlatform().daemon().name("poll").unstarted(this::run);
    private volatile Plan plan;
    private volatile boolean stopped;

    FetchLoop(Source.Polled source, Plan plan, CommandRunner runner, String version) {
        this.source = source;
        this.plan = plan;
        log = new TroubleLog("the value " + plan.valueName());
        fetcher = Fetcher.of(source, runner, version, log::changed);
        schedule = new Schedule(source, plan.settings().every(), System.nanoTime());
    }

    void start() {
        thread.start();
    }

    synchronized void reloaded(Plan next) {
        schedule.reloaded(next.settings().every(), System.nanoTime());
        plan = next;
        notifyAll();
    }

    synchronized void refresh(Refresh reason) {
        schedule.refresh(reason, System.nanoTime());
        notifyAll();
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }

    boolean hasEnded() {
        return !thread.isAlive();
    }

    void awaitEnd(Duration patience) throws InterruptedException {
        thread.join(patience);
    }

    private void run() {
        try {
            while (!stopped) {
                fetchAndDeliver(awaitNextPoll());
                Heap.trim();
            }
        } catch (InterruptedException e) {
            // The polling thread is interrupted only to stop it, so the thread simply ends.
        }
    }

    /** Sleeps until the next poll is due, and returns whether that poll is a regular or an extra one. */
    private synchronized Origin awaitNextPoll() throws InterruptedException {
        for (long left; (left = schedule.due() - System.nanoTime()) > 0; ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return schedule.started(System.nanoTime());
    }

    private void fetchAndDeliver(Origin origin) throws InterruptedException {
        try {
            byte[] payload = fetcher.fetch(plan.settings().timeout());
            synchronized (this) {
                schedule.succeeded();
            }
            // An empty payload is not logged as a recovery, since a command that printed nothing may just have had its
            // error text logged.
            if (payload.length > 0) {
                log.recovered("working again");
            }
            listeners().forEach(listener -> listener.received(source, payload, origin));
        } catch (SourceException failure) {
            synchronized (this) {
                schedule.failed(failure.retryAfter(), System.nanoTime());
            }
            String wait = describeWait(failure.retryAfter());
            log.warn(failure.logText() + wait);
            deliverFailure(failure.getMessage() + wait);
        } catch (RuntimeException bug) {
            log.error("The poll failed unexpectedly.", bug);
            deliverFailure("The poll failed unexpectedly; see the agent's log.");
        }
    }

    private void deliverFailure(String reason) {
        listeners().forEach(listener -> listener.failed(source, reason));
    }

    /** A poll that finishes after its source was stopped delivers its result to nobody. */
    private Set<Source.Listener> listeners() {
        return stopped ? Set.of() : plan.listeners();
    }

    /** Returns a sentence about the wait that a server asked for with Retry-After, or "" if the server asked for none. */
    private static String describeWait(@Nullable Duration retryAfter) {
        if (retryAfter == null || retryAfter.isZero()) {
            return "";
        }
        String time = retryAfter.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
        return " It asks for a wait of " + time + "; a reload ends the wait.";
    }
}
