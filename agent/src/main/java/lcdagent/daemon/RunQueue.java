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
 * Decides when each of a display's commands starts: one at a time, in order, and soon after its press or never. Only
 * the display's thread may call. Times are in nanoseconds.
 */
final class RunQueue {
    static final ActionFailure TIMED_OUT = ActionFailure.failed("Timed out");

    private static final long LATEST_START = TimeUnit.SECONDS.toNanos(3);

    /** The longest that repeats may keep another command waiting. The rest of its time allows for a slower run. */
    private static final long LONGEST_BEHIND_REPEATS = LATEST_START / 2;

    private static final int MOST_WAITING = 256;

    interface Runner {
        /** Never waits. {@code ended} is called once, on any thread, and gets null after a success. */
        void start(Request.Run request, Consumer<@Nullable ActionFailure> ended);
    }

    private record Job(Request.Run request, long pressed, ActionOutlet.Ending ending) {}

    private final Runner runner;
    private final Consumer<Consumer<Now>> inbox;
    private final Consumer<String> log;
    private final Deque<Job> waiting = new ArrayDeque<>();

    /** How long each command took that has run since the queue was last empty. To run one of these again is a repeat. */
    private final Map<Request.Run, Long> durations = new HashMap<>();

    private boolean isRunning;

    /** The inbox takes a task for the display's thread. The log gets a sentence for each command that is dropped. */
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

    /** Drops the commands that are too late, and starts the next if none is running. */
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

    /** When the first waiting command will be too late. */
    long due() {
        return waiting.isEmpty() ? Now.NEVER : waiting.getFirst().pressed() + LATEST_START;
    }

    /** A backlog of a knob's clicks must not cost a stop button its turn. */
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
        // The commands behind one that hung would probably hang in turn.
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

    /** Drops the commands that wait, for a display that stops. */
    void close() {
        waiting.forEach(job -> logNotRun(job.request(), "the display is stopping or restarting"));
        waiting.clear();
    }

    private void logNotRun(Request.Run request, String cause) {
        log.accept(request.place() + ": The command was not run, since " + cause + ".");
    }
}
