package lcdagent.sources;

import java.time.Duration;
import lcdagent.protocol.Limits;

/** Gets the current payload of one URL, file or command. Only one thread at a time may use a fetcher. */
interface Fetcher {
    /** The size in bytes of the largest payload that is accepted from a URL, file or command. */
    int LARGEST = Limits.READING_BYTES;

    /** Gets the source's payload once. The call returns or throws soon after the time-out, even if the source hangs. */
    byte[] fetch(Duration timeout) throws SourceException, InterruptedException;
}
