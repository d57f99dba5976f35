package lcdagent.sources;

import java.time.Duration;
import lcdagent.protocol.Limits;

/** Gets one source's payload. One thread at a time may call. */
interface Fetcher {
    /** The largest payload, in bytes. */
    int LARGEST = Limits.READING_BYTES;

    /** Takes little longer than the time-out, whatever the source does. */
    byte[] fetch(Duration timeout) throws SourceException, InterruptedException;
}
