package lcdagent.cli.setup;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "setup",
        description = "Find the display and try the broker by asking, and write the configuration.",
        footer = "%nThe answers may be piped in, one to a line. Nothing is saved before the last.")
public final class SetupCommand implements Runnable {
    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description =
                    "The file to write (default: /etc/lcd-agent/config.yaml, or ./config.yaml without that folder).")
    @Nullable
    Path file;

    @Override
    public void run() {
        Setup.onThisMachine(file);
    }
}
