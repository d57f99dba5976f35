package lcdagent.sources;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Puts a time limit on work that an interrupt cannot stop, such as a name lookup or a read from a hung mount, by
 * running the work on another thread. New work waits until the previous work has ended, so a source that stays blocked
 * ties up only one thread.
 */
final class TimeLimiter {
    private @Nullable Thread thread;

    /** Runs the work and returns its result. If the time runs out first, the work is interrupted and abandoned. */
    byte[] call(Callable<byte[]> work, Duration timeout)
            throws SourceException, TimeoutException, InterruptedException {
        if (thread != null && !thread.join(timeout)) {
            throw new TimeoutException();
        }
        FutureTask<byte[]> task = new FutureTask<>(work);
        thread = Thread.ofPlatform().daemon().name("poll-worker").start(task);
        try {
            return task.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case SourceException failure -> throw failure;
                case TimeoutException late -> throw late;
                case null, default -> throw new IllegalStateException(e.getCause());
            }
        } finally {
            task.cancel(true);
        }
    }
}
