package lcdagent.daemon;

import java.time.Instant;
import java.util.Map;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;

/** A payload and what it means for the values. It is parsed on the source's thread, to keep the display's free. */
final class Receipt {
    final Source source;
    final byte[] payload;
    final Origin origin;
    private final Instant arrival;
    private final ContentSpec parsedFor;
    private final Map<String, Update> updates;

    Receipt(ContentSpec spec, Source source, byte[] payload, Origin origin, Instant arrival) {
        this.source = source;
        this.payload = payload;
        this.origin = origin;
        this.arrival = arrival;
        parsedFor = spec;
        updates = spec.valuesSpec().extract(source, payload, arrival);
    }

    Map<String, Update> updates() {
        return updates;
    }

    /** By value. The payload is parsed again if a reload has come in between. */
    @SuppressWarnings("ReferenceEquality")
    Map<String, Update> updates(ContentSpec spec) {
        return spec == parsedFor ? updates : spec.valuesSpec().extract(source, payload, arrival);
    }
}
