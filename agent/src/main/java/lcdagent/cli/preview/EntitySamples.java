package lcdagent.cli.preview;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Json;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.screen.readings.EntityState;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** Builds up entities from samples such as {@code climate.hall=heat} and {@code climate.hall.temperature=21}. */
public final class EntitySamples {
    private static final Pattern KEY = Pattern.compile("(\\w+\\.\\w+)(?:\\.(\\w+))?");

    private final List<Value> values;
    private final Map<String, EntityState> states = new HashMap<>();

    public EntitySamples(List<Value> values) {
        this.values = values;
    }

    /** The start of the text, if that is an entity of these values or one of its attributes. */
    Optional<String> key(String text) {
        Matcher key = KEY.matcher(text);
        return key.lookingAt() && !sources(key.group(1)).isEmpty() ? Optional.of(key.group()) : Optional.empty();
    }

    /** The payload for each source of the sample's entity. Empty if the sample is about something else. */
    public Map<Source, String> take(Message sample, Instant now) {
        Matcher key = KEY.matcher(sample.topic());
        Map<Source, String> payloads = new HashMap<>();
        if (key.matches()) {
            EntityState old = states.getOrDefault(key.group(1), EntityState.ABSENT);
            JsonObject attributes = old.attributes().deepCopy();
            if (key.group(2) != null) {
                attributes.add(key.group(2), attribute(sample.payload()));
            }
            String state = key.group(2) == null ? sample.payload() : old.state();
            EntityState next = new EntityState(state, attributes, now.getEpochSecond(), now.getEpochSecond(), null);
            states.put(key.group(1), next);
            sources(key.group(1)).stream()
                    .filter(source -> !old.isReported() || !next.payload(source).equals(old.payload(source)))
                    .forEach(source -> payloads.put(source, next.payload(source)));
        }
        return payloads;
    }

    private List<Source.OfEntity> sources(String id) {
        return Value.entitySources(values).stream()
                .filter(source -> source.id().equals(id))
                .toList();
    }

    private static JsonElement attribute(String text) {
        try {
            return Json.parse(text);
        } catch (Refusal plainText) {
            return new JsonPrimitive(text);
        }
    }
}
