package lcdagent.sources;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiConsumer;
import lcdagent.platform.Sandbox;
import lcdagent.screen.readings.Source;
import org.slf4j.event.Level;

/**
 * Runs a value's command and takes its output as the payload, even if the exit status is not 0. For example, {@code
 * systemctl is-active} prints "inactive" and exits with 3.
 */
final class CommandFetcher implements Fetcher {
    /**
     * The part of a command's result that decides whether to log it again. The error text itself is left out, since a
     * time or a counter in that text would differ at each poll.
     */
    private record Outcome(int status, boolean hasErrors) {}

    private final Source.Program command;
    private final CommandRunner runner;
    private final BiConsumer<Level, String> log;
    private Outcome last = new Outcome(0, false);

    CommandFetcher(Source.Program command, CommandRunner runner, BiConsumer<Level, String> log) {
        this.command = command;
        this.runner = runner;
        this.log = log;
    }

    @Override
    public byte[] fetch(Duration timeout) throws SourceException, InterruptedException {
        CommandRunner.Exit exit = runner.run(command, Map.of(), timeout);
        byte[] output = exit.output();
        if (exit.wasKilled() || (output.length == 0 && exit.status() != 0)) {
            throw exit.failure();
        }
        logComplaint(exit);
        return output.length > 0 && output[output.length - 1] == '\n'
                ? Arrays.copyOf(output, output.length - 1)
                : output;
    }

    /**
     * Logs a command's error text or non-zero exit status, once for a series of runs that end the same way. Error text
     * is a warning even if the status is 0, because a pipeline reports only the status of its last command.
     */
    private void logComplaint(CommandRunner.Exit exit) {
        Outcome outcome = new Outcome(exit.status(), !exit.errors().isBlank());
        if (!exit.isClean() && !outcome.equals(last)) {
            if (outcome.hasErrors()) {
                log.accept(Level.WARN, Sandbox.withHint(exit.describe()));
            } else {
                log.accept(Level.INFO, exit.describe());
            }
        }
        last = outcome;
    }
}
