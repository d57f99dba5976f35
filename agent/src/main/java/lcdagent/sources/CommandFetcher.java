package lcdagent.sources;

import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Source;

/** Takes what a command prints, whatever its status: {@code systemctl is-active} prints "inactive" and exits with 3. */
record CommandFetcher(Source.Command command, CommandRunner runner, TroubleLog log) implements Fetcher {
    @Override
    public byte[] fetch(Duration timeout) throws SourceException, InterruptedException {
        CommandRunner.Exit exit = runner.run(command, Map.of(), timeout);
        byte[] output = exit.output();
        if (output.length > 0) {
            return output[output.length - 1] == '\n' ? Arrays.copyOf(output, output.length - 1) : output;
        } else if (exit.status() != 0) {
            throw exit.failure();
        } else if (!exit.errors().isBlank()) {
            // A pipeline has the status of its last command, which hides the failure of the others.
            log.warn("The command printed nothing. " + CommandRunner.complaint(exit.errors()));
        }
        return output;
    }
}
