package lcdagent.daemon;

import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.Request;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.SourceException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs the command of a {@code run} action on a separate thread, so that the display never waits for the command. */
final class CommandThread implements RunQueue.Runner, AutoCloseable {
    /** How long a stopping display waits for the processes of a running command to be ended. */
    private static final Duration CLOSING_TIME = Duration.ofSeconds(2);

    private final String id;
    private final Consumer<String> log;
    private @Nullable Thread thread;

    /** Makes the command runner of one display. The log gets a sentence for each command that fails. */
    CommandThread(String id, Consumer<String> log) {
        this.id = id;
        this.log = log;
    }

    @Override
    public void start(Request.Run request, Consumer<@Nullable ActionFailure> ended) {
        thread = Thread.ofPlatform().daemon().name("run-" + id).start(() -> {
            try {
                ended.accept(run(request));
            } catch (InterruptedException e) {
                log.accept(request.place() + ": The command was stopped, since the display is stopping or restarting.");
            } catch (RuntimeException bug) {
                LoggerFactory.getLogger(CommandThread.class).error("{}: a command failed unexpectedly.", id, bug);
                ended.accept(ActionFailure.failed("Command failed"));
            }
        });
    }

    private @Nullable ActionFailure run(Request.Run request) throws InterruptedException {
        long deadline = System.nanoTime() + request.timeout().toNanos();
        Map<String, String> variables = request.value() == null ? Map.of() : Map.of("VALUE", request.value());
        try {
            CommandRunner.Exit exit = new CommandRunner().run(request.command(), variables, request.timeout());
            if (exit.status() == 0) {
                return null;
            }
            log.accept(request.place() + ": " + exit.failure().logText());
            return ActionFailure.failed("Exit status " + exit.status());
        } catch (SourceException e) {
            log.accept(request.place() + ": " + e.logText());
            return System.nanoTime() - deadline < 0 ? ActionFailure.failed("Command failed") : RunQueue.TIMED_OUT;
        }
    }

    /** Stops the command that is running. */
    @Override
    public void close() {
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(CLOSING_TIME);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
