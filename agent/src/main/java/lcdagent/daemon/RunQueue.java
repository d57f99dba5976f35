package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Request;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.SourceException;
import org.jspecify.annotations.Nullable;

/** Runs one display's commands one at a time and in order, on a thread that exists only while they come. */
final class RunQueue implements AutoCloseable {
    private static final int MOST_WAITING = 256;

    /** Enough to end the command's processes. */
    private static final long CLOSING_SECONDS = 2;

    private final Consumer<String> log;
    private final ThreadPoolExecutor worker;

    /** The log gets a sentence for each failure. */
    RunQueue(String id, Consumer<String> log) {
        this.log = log;
        worker = new ThreadPoolExecutor(
                1,
                1,
                1,
                TimeUnit.MINUTES,
                new LinkedBlockingQueue<>(MOST_WAITING),
                Thread.ofPlatform().daemon().name("run-" + id).factory());
        worker.allowCoreThreadTimeOut(true);
    }

    /** Never waits. */
    void add(Request.Run request, ActionOutlet.Ending ending) throws NotSent {
        try {
            worker.execute(new Job(request, ending));
        } catch (RejectedExecutionException e) {
            log.accept(request.place() + ": The command was not run, since " + MOST_WAITING + " others are waiting.");
            throw new NotSent("Too many waiting");
        }
    }

    private final class Job implements Runnable {
        private final Request.Run request;
        private final ActionOutlet.Ending ending;

        Job(Request.Run request, ActionOutlet.Ending ending) {
            this.request = request;
            this.ending = ending;
        }

        @Override
        public void run() {
            try {
                ending.ended(failure());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt(); // The display is stopping.
            }
        }

        private @Nullable String failure() throws InterruptedException {
            long deadline = System.nanoTime() + request.timeout().toNanos();
            Map<String, String> variables = request.value() == null ? Map.of() : Map.of("VALUE", request.value());
            try {
                CommandRunner.Exit exit = new CommandRunner().run(request.command(), variables, request.timeout());
                if (exit.status() == 0) {
                    return null;
                }
                log(exit.failure());
                return "Exit status " + exit.status();
            } catch (SourceException e) {
                log(e);
                return System.nanoTime() - deadline < 0 ? "Command failed" : timedOut();
            }
        }

        private void log(SourceException failure) {
            log.accept(request.place() + ": " + failure.logText());
        }
    }

    /** Those that wait behind a command that hung would act long after their press, or hang in turn. */
    private String timedOut() {
        String why = "Timed out";
        List<Runnable> dropped = new ArrayList<>();
        worker.getQueue().drainTo(dropped);
        for (Runnable each : dropped) {
            Job job = (Job) each;
            log.accept(job.request.place() + ": The command was not run, since the one before it timed out.");
            job.ending.ended(why);
        }
        return why;
    }

    /** Stops the command that is running, and drops those that wait. */
    @Override
    public void close() {
        worker.shutdownNow();
        try {
            var _ = worker.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
