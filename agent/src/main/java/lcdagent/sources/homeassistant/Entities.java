package lcdagent.sources.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.EntityState;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the states of the Home Assistant entities that values read. It applies Home Assistant's events to those states,
 * and delivers a payload to the listener for each source that an event changes.
 */
final class Entities {
    private static final int MOST_DECIMALS = 20;

    /**
     * The states and attributes of entities that the configuration reads.
     *
     * @param canGoStale the sources of values that go stale with age. They are delivered at every update of their
     *     entity, even if their own payload is unchanged.
     * @param newlyRead the sources that a new value reads. They are delivered at once, even if they are unchanged.
     */
    record Selection(Set<Source.OfEntity> sources, Set<Source.OfEntity> canGoStale, Set<Source> newlyRead) {}

    /**
     * What was last delivered for one state or attribute, kept so that an unchanged payload is not delivered again.
     *
     * @param payload the text that was delivered, or null if Home Assistant has sent none yet
     * @param updated when Home Assistant last updated the entity
     * @param failure the sentence that reported a problem with the source, or "" if there was no problem
     */
    private record Delivery(@Nullable String payload, double updated, String failure) {
        static final Delivery NOTHING = new Delivery(null, 0, "");
    }

    private final Source.Listener listener;
    private final TroubleLog log = new TroubleLog("entities");
    private final Map<String, EntityState> states = new HashMap<>();
    private final Map<String, Integer> precisions = new HashMap<>();

    /**
     * The entities that exist in Home Assistant but that it fails to send. Each entity's id maps to a sentence for the
     * status.
     */
    private final Map<String, String> unsendable = new HashMap<>();

    private final Map<Source, Delivery> lastDeliveries = new HashMap<>();
    private Map<String, List<Source.OfEntity>> sources = Map.of();
    private Set<Source.OfEntity> canGoStale = Set.of();
    private String connectionFailure = "";

    Entities(Source.Listener listener) {
        this.listener = listener;
    }

    Set<String> ids() {
        return sources.keySet();
    }

    void select(Selection selection) {
        canGoStale = selection.canGoStale();
        sources = selection.sources().stream()
                .collect(Collectors.groupingBy(Source.OfEntity::id, TreeMap::new, Collectors.toList()));
        states.keySet().retainAll(ids());
        unsendable.keySet().retainAll(ids());
        lastDeliveries.keySet().retainAll(selection.sources());
        selection
                .sources()
                .forEach(source -> deliver(source, selection.newlyRead().contains(source)));
    }

    /**
     * Reads from Home Assistant's entity registry how many decimals each sensor is shown with. The user's own choice
     * overrides the suggested number.
     */
    void readPrecisions(JsonObject entries) {
        precisions.clear();
        for (String id : ids()) {
            JsonObject options = object(object(object(entries, id), "options"), "sensor");
            for (String key : List.of("suggested_display_precision", "display_precision")) {
                if (options.get(key) instanceof JsonPrimitive decimals && decimals.isNumber()) {
                    precisions.put(id, Math.clamp(decimals.getAsInt(), 0, MOST_DECIMALS));
                }
            }
        }
    }

    /**
     * Applies the first event of a subscription, which holds the whole state of every subscribed entity that exists and
     * that Home Assistant can send.
     *
     * @param error the error with which Home Assistant has just rejected a subscription that included these entities,
     *     or ""
     */
    void applyFirstEvent(Set<String> ids, JsonObject event, String error) {
        connectionFailure = "";
        JsonObject present = object(event, "a");
        for (String id : ids) {
            if (present.has(id)) {
                add(id, object(present, id));
            } else if (!error.isEmpty()
                    && states.getOrDefault(id, EntityState.ABSENT).isReported()) {
                markUnsendable(id, error);
            } else {
                put(id, unsendable.containsKey(id) ? EntityState.LOST : EntityState.ABSENT);
            }
        }
        logAbsent();
    }

    /**
     * Records that Home Assistant cannot send an entity. The entity is unavailable until its whole state arrives again.
     */
    void markUnsendable(String id, String error) {
        String sentence = "Home Assistant cannot send " + id + " (" + error + "); its own log names the cause.";
        connectionFailure = "";
        unsendable.put(id, sentence);
        put(id, EntityState.LOST);
        log.warn(sentence);
    }

    boolean hasUnsendable() {
        return !unsendable.isEmpty();
    }

    private void add(String id, JsonObject parts) {
        unsendable.remove(id);
        put(id, overlaid(id, EntityState.ABSENT, parts));
    }

    private void remove(String id) {
        unsendable.remove(id);
        put(id, EntityState.ABSENT);
    }

    /**
     * Applies any event of a subscription after the first. Home Assistant lists added entities under the key {@code a},
     * changed ones under {@code c} and removed ones under {@code r}.
     */
    void applyLaterEvent(JsonObject event) {
        JsonObject added = object(event, "a");
        added.keySet().forEach(id -> add(id, object(added, id)));
        JsonObject changed = object(event, "c");
        changed.keySet().forEach(id -> change(id, object(changed, id)));
        list(event, "r").forEach(id -> remove(id.getAsString()));
        if (changed.isEmpty()) {
            logAbsent();
        }
    }

    private void change(String id, JsonObject diff) {
        EntityState old = states.get(id);
        if (old != null && old.isReported()) {
            EntityState next = overlaid(id, old, object(diff, "+"));
            list(object(diff, "-"), "a").forEach(name -> next.attributes().remove(name.getAsString()));
            put(id, next);
        } else if (EntityState.ABSENT.equals(old)) {
            markUnsendable(id, "it reports changes, but left out the state");
        }
    }

    /**
     * Returns an entity's old state with the parts from an event laid over it. Home Assistant's keys are {@code s} for
     * the state, {@code a} for changed attributes, {@code lc} for the time of the last change, and {@code lu} for the
     * time of the last update, which is left out if it equals {@code lc}.
     */
    private EntityState overlaid(String id, EntityState old, JsonObject parts) {
        JsonObject attributes = new JsonObject();
        attributes.asMap().putAll(old.attributes().asMap());
        attributes.asMap().putAll(object(parts, "a").asMap());
        return new EntityState(
                parts.has("s") ? parts.get("s").getAsString() : old.state(),
                attributes,
                time(parts, "lc", old.lastChanged()),
                time(parts, "lu", time(parts, "lc", old.lastUpdated())),
                precisions.get(id));
    }

    /**
     * Reports a failed connection as the problem of every entity, until the next subscription succeeds. The entities
     * keep their last states for now.
     */
    void connectionFailed(String reason) {
        connectionFailure = reason;
        sources.values().forEach(ofOne -> ofOne.forEach(source -> deliver(source, false)));
    }

    void markAllLost() {
        ids().forEach(id -> put(id, EntityState.LOST));
    }

    private void put(String id, EntityState state) {
        for (Source.OfEntity source : sources.getOrDefault(id, List.of())) {
            states.put(id, state);
            deliver(source, false);
        }
    }

    /**
     * Delivers a source's payload and any problem to the listener, if either is new. A repeated payload is marked so
     * that it stays out of the value's history. A repeated payload makes the reading fresh again only if Home Assistant
     * has updated the entity.
     */
    private void deliver(Source.OfEntity source, boolean evenIfUnchanged) {
        EntityState state = states.get(source.id());
        Delivery before = lastDeliveries.getOrDefault(source, Delivery.NOTHING);
        Delivery next = state == null
                ? new Delivery(null, 0, connectionFailure)
                : new Delivery(
                        state.payload(source),
                        state.lastUpdated(),
                        connectionFailure.isEmpty() ? problemWith(source, state) : connectionFailure);
        lastDeliveries.put(source, next);
        boolean changed = !Objects.equals(next.payload, before.payload);
        boolean renewed = canGoStale.contains(source) && next.updated != before.updated;
        if (!changed && !renewed && !evenIfUnchanged && next.failure.equals(before.failure)) {
            return;
        }
        if (next.payload != null) {
            listener.received(
                    source,
                    next.payload.getBytes(UTF_8),
                    changed ? Origin.LIVE : renewed ? Origin.EXTRA_POLL : Origin.REPLAY);
        }
        if (!next.failure.isEmpty()) {
            listener.failed(source, next.failure);
        }
    }

    private String problemWith(Source.OfEntity source, EntityState state) {
        if (state.equals(EntityState.ABSENT)) {
            return describeAbsent(source.id());
        } else if (unsendable.containsKey(source.id())) {
            return unsendable.get(source.id());
        } else if (source instanceof Source.Entity entity
                && entity.attribute() != null
                && !state.attributes().has(entity.attribute())) {
            return entity.lacksAttribute(state.attributes().keySet());
        }
        return "";
    }

    private void logAbsent() {
        String absent = ids().stream()
                .filter(id -> EntityState.ABSENT.equals(states.get(id)))
                .collect(Collectors.joining(", "));
        if (!absent.isEmpty()) {
            log.warn(describeAbsent(absent));
        } else if (unsendable.isEmpty()) {
            log.recovered("Home Assistant has all of them now");
        }
    }

    private static String describeAbsent(String ids) {
        return "Home Assistant has no entity " + ids
                + "; unless it is still starting, correct the id. lcd-agent doctor finds the nearest.";
    }

    private static double time(JsonObject json, String key, double otherwise) {
        return json.has(key) ? json.get(key).getAsDouble() : otherwise;
    }

    private static JsonObject object(JsonObject json, String key) {
        return json.get(key) instanceof JsonObject object ? object : new JsonObject();
    }

    private static List<JsonElement> list(JsonObject json, String key) {
        return json.get(key) instanceof JsonArray array ? array.asList() : List.of();
    }
}
