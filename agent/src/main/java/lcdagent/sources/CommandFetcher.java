package lcdagent.sources;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Source;
import org.slf4j.event.Level;

/** Takes what a command prints, whatever its status: {@code systemctl is-active} prints "inactive" and exits with 3. */
final class CommandFetcher implements Fetcher {
    /** How a run went, without its error text, which may hold a time or a counter and so differ at each poll. */
    private record Outcome(int status, boolean hasErrors) {}

    private final Source.Program command;
    private final CommandRunner runner;
    private final TroubleLog log;
    private Outcome last = new Outcome(0, false);

    CommandFetcher(Source.Program command, CommandRunner runner, TroubleLog log) {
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
     * Logs once for a series of like runs. Error text is a warning even with the status 0, since a pipeline has the
     * status of its last command, which hides the failure of the others.
     */
    private void logComplaint(CommandRunner.Exit exit) {
        Outcome outcome = new Outcome(exit.status(), !exit.errors().isBlank());
        if (!exit.isClean() && !outcome.equals(last)) {
            if (outcome.hasErrors()) {
                log.changed(Level.WARN, CommandRunner.withSandboxHint(exit.describe()));
            } else {
                log.changed(Level.INFO, exit.describe());
            }
        }
        last = outcome;
    }
}
