package lcdagent.screen.values;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import lcdagent.screen.readings.Payload;
import lcdagent.screen.readings.PayloadScope;
import lcdagent.screen.readings.Reason;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import org.jspecify.annotations.Nullable;

/** Holds what the configuration says about a display's values, and about how times and numbers are written. */
public record ValuesSpec(List<Value> values, Formats formats) {
    /** These placeholders work without a configured value. */
    public static final List<String> BUILT_IN = List.of("time", "date", "host", "ip");

    private static final int LARGE_PAYLOAD = 64 * 1024;

    /** Parsed JSON takes some twenty times its size, so the process works on one large payload at a time. */
    private static final Object LARGE_PAYLOAD_LOCK = new Object();

    /** Returns what a payload means for each value of its source, by the value's name. */
    public Map<String, Update> extract(Source source, byte[] bytes, Instant arrival) {
        if (bytes.length < LARGE_PAYLOAD) {
            return extract(source, scope(bytes, arrival));
        }
        synchronized (LARGE_PAYLOAD_LOCK) {
            PayloadScope scope = scope(bytes, arrival);
            scope.payload()
                    .readOnlyFor(values.stream()
                            .filter(value -> value.source().equals(source))
                            .toList());
            return extract(source, scope);
        }
    }

    private Map<String, Update> extract(Source source, PayloadScope scope) {
        return updates(
                source,
                value -> source instanceof Source.Polled ? answered(value.extract(scope)) : value.extract(scope));
    }

    PayloadScope scope(byte[] bytes, Instant arrival) {
        return new PayloadScope(new Payload(bytes), arrival, formats.zone(), formats.locale());
    }

    /** A topic may carry messages about other things, but an answer to a poll that lacks the field is trouble. */
    private static Update answered(Update update) {
        String lack =
                update instanceof Update.Unrelated unrelated ? unrelated.hint().get() : "";
        return lack.isEmpty() ? update : new Update.Ignored(new Reason.LacksField(lack));
    }

    /** Returns what a source's failure means for each of its values, by the value's name. */
    public Map<String, Update> failure(Source source, String reason) {
        return updates(source, _ -> new Update.Failed(reason));
    }

    private Map<String, Update> updates(Source source, Function<Value, Update> meaning) {
        Map<String, Update> updates = HashMap.newHashMap(values.size());
        for (Value value : values) {
            if (value.source().equals(source)) {
                updates.put(value.name(), meaning.apply(value));
            }
        }
        return updates;
    }

    /** Returns the values that the other configuration lacks, or defines in another way. */
    public List<Value> valuesNotIn(ValuesSpec other) {
        Set<String> others = other.values.stream().map(Value::identity).collect(Collectors.toSet());
        return values.stream()
                .filter(value -> !others.contains(value.identity()))
                .toList();
    }

    @Nullable
    Value value(String name) {
        for (Value value : values) {
            if (value.name().equals(name)) {
                return value;
            }
        }
        return null;
    }
}
