package lcdagent.messaging.retained;

import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Where and how a command came.
 *
 * @param source the display's groups count from 0, and its own id is last
 * @param digest of the payload
 */
public record Delivery(String topic, int source, Kind kind, long digest, long arrival) {
    public enum Kind {
        LIVE,
        /** Retained, and sent on subscribing. */
        REPLAY,
        /** Retained, and fetched by the probe, so live messages may have overtaken it. */
        LATE_REPLAY
    }

    public boolean retained() {
        return kind != Kind.LIVE;
    }

    public static long digest(byte[] payload) {
        CRC32 first = new CRC32();
        first.update(payload);
        CRC32C second = new CRC32C();
        second.update(payload);
        return first.getValue() << 32 | second.getValue() | 1;
    }
}
