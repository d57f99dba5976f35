package lcdagent.sources;

import java.time.Duration;
import java.util.function.BiConsumer;
import lcdagent.protocol.Limits;
import lcdagent.screen.readings.Source;
import org.slf4j.event.Level;

/** Gets the current payload of one URL, file or command. Only one thread at a time may use a fetcher. */
interface Fetcher {
    /** The size in bytes of the largest payload that is accepted from a URL, file or command. */
    int LARGEST = Limits.READING_BYTES;

    /** Makes the fetcher for a source. The log is given a command's error text and exit status when they come with a payload. */
    static Fetcher of(Source.Polled source, CommandRunner runner, String version, BiConsumer<Level, String> log) {
        return switch (source) {
            case Source.Url url -> new UrlFetcher(url, version);
            case Source.File file -> new FileFetcher(file);
            case Source.Program command -> new CommandFetcher(command, runner, log);
        };
    }

    /** Gets the source's payload once. The call returns or throws soon after the time-out, even if the source hangs. */
    byte[] fetch(Duration timeout) throws SourceException, InterruptedException;
}
