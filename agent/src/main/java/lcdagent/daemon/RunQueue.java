package lcdagent.daemon;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Request;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Decides when each command of a display's {@code run} actions starts. Commands run one at a time, in order. A command
 * that cannot start within 3 s of its key press is dropped. Only the display's thread may call this class. Times are in
 * nanoseconds.
 */
final class RunQueue {
    static final ActionFailure TIMED_OUT = ActionFailure.failed("Timed out");

    private static final long LATEST_START = TimeUnit.SECONDS.toNanos(3);

    /**
     * The longest that repeats of one command may keep a different command waiting. This is half of the time allowed
     * for starting, in case a repeat runs slower than expected.
     */
    private static final long LONGEST_BEHIND_REPEATS = LATEST_START / 2;

    private static final int MOST_WAITING = 256;

    interface Runner {
        /** Starts a command without blocking. {@code ended} is called once, on any thread, with null for a success. */
        void start(Request.Run request, Consumer<@Nullable ActionFailure> ended);
    }

    private record Job(Request.Run request, long pressed, ActionOutlet.Ending ending) {}

    private final Runner runner;
    private final Consumer<Consumer<Now>> inbox;
    private final Consumer<String> log;
    private final Deque<Job> waiting = new ArrayDeque<>();

    /**
     * The running time of each command since the queue was last empty. Running one of them again counts as a repeat.
     */
    private final Map<Request.Run, Long> durations = new HashMap<>();

    private boolean isRunning;

    /**
     * Makes the command queue of one display.
     *
     * @param inbox takes a task to be run on the display's thread
     * @param log gets a sentence for each command that is dropped
     */
    RunQueue(Runner runner, Consumer<Consumer<Now>> inbox, Consumer<String> log) {
        this.runner = runner;
        this.inbox = inbox;
        this.log = log;
    }

    void add(Request.Run request, ActionOutlet.Ending ending, Now now) throws NotSent {
        if (waiting.size() >= MOST_WAITING
                && waiting.stream().anyMatch(job -> job.request().equals(request))) {
            logNotRun(request, MOST_WAITING + " others are waiting");
            throw new NotSent("Too many waiting");
        }
        waiting.add(new Job(request, now.nanos(), ending));
        step(now);
    }

    /** Drops the commands that have waited too long, and starts the next command if none is running. */
    void step(Now now) {
        while (due() <= now.nanos()) {
            drop("an earlier command was still running 3 s after the press", now);
        }
        if (isRunning) {
            return;
        }
        while (!waiting.isEmpty() && wouldDelayAnother(waiting.getFirst(), now)) {
            drop("it was a repeat, and another command was waiting", now);
        }
        if (waiting.isEmpty()) {
            durations.clear();
        } else {
            Job job = waiting.removeFirst();
            isRunning = true;
            runner.start(job.request(), failure -> inbox.accept(end -> ended(job, failure, now, end)));
        }
    }

    /** Returns the time at which the oldest waiting command will have waited too long and must be dropped. */
    long due() {
        return waiting.isEmpty() ? Now.NEVER : waiting.getFirst().pressed() + LATEST_START;
    }

    /**
     * Returns whether running this repeated command would keep a different command waiting too long. For example, a
     * backlog of a knob's clicks must not make a stop button's command miss its deadline.
     */
    private boolean wouldDelayAnother(Job job, Now now) {
        Long duration = durations.get(job.request());
        return duration != null
                && waiting.stream()
                        .anyMatch(other -> !durations.containsKey(other.request())
                                && now.nanos() + duration > other.pressed() + LONGEST_BEHIND_REPEATS);
    }

    private void ended(Job job, @Nullable ActionFailure failure, Now start, Now now) {
        isRunning = false;
        durations.put(job.request(), now.nanos() - start.nanos());
        // After a command times out, the waiting commands are dropped, since they would probably hang too.
        while (TIMED_OUT.equals(failure) && !waiting.isEmpty()) {
            drop("the one before it timed out", now);
        }
        job.ending().ended(failure, now);
    }

    private void drop(String cause, Now now) {
        Job job = waiting.removeFirst();
        logNotRun(job.request(), cause);
        job.ending().ended(ActionFailure.notSent("Still busy"), now);
    }

    /** Drops the commands that have not started, because the display is stopping. */
    void close() {
        waiting.forEach(job -> logNotRun(job.request(), "the display is stopping or restarting"));
        waiting.clear();
    }

    private void logNotRun(Request.Run request, String cause) {
        log.accept(request.place() + ": The command was not run, since " + cause + ".");
    }
}
