package lcdagent.screen.values;

import java.time.Instant;
import java.util.Map;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;

/**
 * A payload, with what it means for each value that reads its source. It is parsed on the source's thread, which keeps
 * the display's thread free.
 *
 * @param parsedFor the configuration by which the updates were worked out
 * @param updates by the name of the value
 */
@SuppressWarnings("ArrayRecordComponent") // An array is safe in this record, since payloads are never compared.
public record ParsedPayload(
        Source source,
        byte[] bytes,
        Origin origin,
        Instant arrival,
        ValuesSpec parsedFor,
        Map<String, Update> updates) {

    /**
     * Returns what the payload means for each value. The payload is parsed again if the configuration was reloaded
     * since.
     */
    @SuppressWarnings("ReferenceEquality")
    Map<String, Update> updatesFor(ValuesSpec spec) {
        return spec == parsedFor ? updates : spec.extract(source, bytes, arrival);
    }
}
