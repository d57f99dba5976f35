package lcdagent.sources;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import lcdagent.platform.Heap;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Polling;
import lcdagent.screen.readings.Source;

/** The thread that polls one source, so that its polls never overlap and never delay another's. */
final class Poll {
    private final Source source;
    private final Fetcher fetcher;
    private final Source.Listener listener;
    private final TroubleLog log;
    private final Schedule schedule = new Schedule(System.nanoTime());
    private final Thread thread = Thread.ofPlatform().daemon().name("poll").unstarted(this::run);
    private Polling polling;
    private boolean once;
    private volatile boolean stopped;

    Poll(Source source, Polling polling, Fetcher fetcher, Source.Listener listener, TroubleLog log) {
        this.source = source;
        this.polling = polling;
        this.fetcher = fetcher;
        this.listener = listener;
        this.log = log;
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

    synchronized void change(Polling next) {
        polling = next;
        notifyAll();
    }

    synchronized void hurry() {
        schedule.hurry();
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

    /** Returns the poll's time-out. */
    private synchronized Duration awaitTurn() throws InterruptedException {
        for (long left; (left = schedule.due(polling.every()) - System.nanoTime()) > 0; ) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        schedule.started(System.nanoTime());
        return polling.timeout();
    }

    private void poll(Duration timeout) throws InterruptedException {
        try {
            byte[] payload = fetcher.fetch(timeout);
            synchronized (this) {
                schedule.succeeded();
            }
            // A command that prints nothing may just have had its error text logged.
            if (payload.length > 0) {
                log.recovered("working again");
            }
            listener.received(source, payload, Origin.LIVE);
        } catch (SourceException failure) {
            synchronized (this) {
                schedule.failed(failure.retryAfter(), System.nanoTime());
            }
            log.warn(failure.logText());
            listener.failed(source, String.valueOf(failure.getMessage()));
        } catch (RuntimeException bug) {
            log.error("The poll failed unexpectedly.", bug);
            listener.failed(source, "The poll failed unexpectedly; see the agent's log.");
        }
    }
}
