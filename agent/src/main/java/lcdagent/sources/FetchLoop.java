package lcdagent.sources;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import lcdagent.platform.Heap;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** The thread that polls one source, so that its polls never overlap and never delay another's. */
final class FetchLoop {
    private final Source source;
    private final Fetcher fetcher;
    private final Source.Listener listener;
    private final TroubleLog log;
    private final Schedule schedule;
    private final Thread thread = Thread.ofPlatform().daemon().name("poll").unstarted(this::run);
    private PollSettings polling;
    private boolean once;
    private volatile boolean stopped;

    FetchLoop(Source source, PollSettings polling, Fetcher fetcher, Source.Listener listener, TroubleLog log) {
        this.source = source;
        this.polling = polling;
        this.fetcher = fetcher;
        this.listener = listener;
        this.log = log;
        schedule = new Schedule(source, polling.every(), System.nanoTime());
    }

    void start() {
        thread.start();
    }

    /** In place of {@link #start}. The thread ends after one poll. */
    Thread startOnce() {
        once = true;
        thread.start();
        return thread;
    }

    synchronized void reloaded(PollSettings next) {
        schedule.reloaded(next.every(), System.nanoTime());
        polling = next;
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

    void awaitStop(Duration patience) throws InterruptedException {
        thread.join(patience);
    }

    private void run() {
        try {
            do {
                poll(awaitTurn());
                Heap.trim();
            } while (!once && !stopped);
        } catch (InterruptedException e) {
            // Only stop() interrupts.
        }
    }

    private record Turn(Origin origin, Duration timeout) {}

    private synchronized Turn awaitTurn() throws InterruptedException {
        for (long left; (left = schedule.due() - System.nanoTime()) > 0; ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return new Turn(schedule.started(System.nanoTime()), polling.timeout());
    }

    /** A sentence to append, or empty if the server asked for no wait. */
    private static String describeWait(@Nullable Duration retryAfter) {
        if (retryAfter == null || retryAfter.isZero()) {
            return "";
        }
        String time = retryAfter.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
        return " It asks for a wait of " + time + "; a reload ends the wait.";
    }

    private void poll(Turn turn) throws InterruptedException {
        try {
            byte[] payload = fetcher.fetch(turn.timeout());
            synchronized (this) {
                schedule.succeeded();
            }
            // A command that prints nothing may just have had its error text logged.
            if (payload.length > 0) {
                log.recovered("working again");
            }
            listener.received(source, payload, turn.origin());
        } catch (SourceException failure) {
            synchronized (this) {
                schedule.failed(failure.retryAfter(), System.nanoTime());
            }
            String wait = describeWait(failure.retryAfter());
            log.warn(failure.logText() + wait);
            listener.failed(source, failure.getMessage() + wait);
        } catch (RuntimeException bug) {
            log.error("The poll failed unexpectedly.", bug);
            listener.failed(source, "The poll failed unexpectedly; see the agent's log.");
        }
    }
}
