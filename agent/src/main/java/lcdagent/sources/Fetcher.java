package lcdagent.sources;

import java.time.Duration;

/** Gets one source's payload. One thread at a time may call. */
interface Fetcher {
    /** The largest payload, in bytes. */
    int LARGEST = 1 << 20;

    /** Takes little longer than the time-out, whatever the source does. */
    byte[] fetch(Duration timeout) throws SourceException, InterruptedException;
}
