package lcdagent.testing.homeassistant;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Home Assistant's entities, and the events of {@code subscribe_entities} that their changes make. */
final class StateMachine {
    record State(String id, String state, JsonObject attributes, Instant changed, Instant updated, String context) {
        /** As {@code get_states} has it. */
        JsonObject whole() {
            JsonObject json = new JsonObject();
            json.addProperty("entity_id", id);
            json.addProperty("state", state);
            json.add("attributes", attributes);
            json.addProperty("last_changed", changed.toString().replace("Z", "+00:00"));
            json.addProperty("last_updated", updated.toString().replace("Z", "+00:00"));
            return json;
        }

        JsonObject compressed() {
            JsonObject json = new JsonObject();
            json.addProperty("s", state);
            json.add("a", attributes);
            json.addProperty("c", context);
            json.addProperty("lc", seconds(changed));
            if (!updated.equals(changed)) {
                json.addProperty("lu", seconds(updated));
            }
            return json;
        }
    }

    private final Map<String, State> states = new TreeMap<>();
    private final BiConsumer<String, JsonObject> events;
    private Instant latest = Instant.EPOCH;

    /** {@code events} gets an entity's id and the event about it. */
    StateMachine(BiConsumer<String, JsonObject> events) {
        this.events = events;
    }

    /** Null if there is none. */
    State get(String id) {
        return states.get(id);
    }

    Collection<State> all() {
        return states.values();
    }

    /** Setting what is there already makes no event. */
    void set(String id, String state, JsonObject attributes) {
        State old = states.get(id);
        boolean sameState = old != null && old.state.equals(state);
        if (sameState && old.attributes.equals(attributes)) {
            return;
        }
        Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        latest = now.isAfter(latest) ? now : latest.plusNanos(1000);
        State next = new State(id, state, attributes, sameState ? old.changed : latest, latest, "context " + latest);
        states.put(id, next);
        events.accept(id, old == null ? nest("a", nest(id, next.compressed())) : nest("c", nest(id, diff(old, next))));
    }

    void remove(String id) {
        if (states.remove(id) != null) {
            JsonArray ids = new JsonArray();
            ids.add(id);
            JsonObject event = new JsonObject();
            event.add("r", ids);
            events.accept(id, event);
        }
    }

    private static JsonObject diff(State old, State next) {
        JsonObject added = new JsonObject();
        if (old.state.equals(next.state)) {
            added.addProperty("lu", seconds(next.updated));
        } else {
            added.addProperty("s", next.state);
            added.addProperty("lc", seconds(next.changed));
        }
        added.addProperty("c", next.context);
        JsonObject differing = next.attributes.deepCopy();
        differing.entrySet().removeIf(entry -> entry.getValue().equals(old.attributes.get(entry.getKey())));
        if (!differing.isEmpty()) {
            added.add("a", differing);
        }
        JsonObject diff = nest("+", added);
        JsonArray dropped = new JsonArray();
        old.attributes.keySet().stream()
                .filter(name -> !next.attributes.has(name))
                .forEach(dropped::add);
        if (!dropped.isEmpty()) {
            JsonObject removed = new JsonObject();
            removed.add("a", dropped);
            diff.add("-", removed);
        }
        return diff;
    }

    private static BigDecimal seconds(Instant time) {
        return BigDecimal.valueOf(ChronoUnit.MICROS.between(Instant.EPOCH, time), 6);
    }

    static JsonObject nest(String key, JsonObject value) {
        JsonObject json = new JsonObject();
        json.add(key, value);
        return json;
    }
}
