package lcdagent.screen.values;

import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.host.Host;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.reload.Reloadable;
import lcdagent.time.Now;

/** Keeps the latest reading of each of a display's values, with its age and history, and works out the computed values. */
public final class ReadingStore {
    @SuppressWarnings("ArrayRecordComponent") // An array is safe in this record, since payloads are never compared.
    private record KeptPayload(byte[] bytes, Origin origin, Now arrival) {}

    private final Reloadable<ValuesSpec> spec;
    private final Reloadable<ComputedValues> computed;
    private final Reloadable<Resolver.Results> templateResults;
    private final Host host;
    private final ReadingBudget.Share memory;
    private final InputsUsed inputsUsed = new InputsUsed();

    /**
     * The newest payload of each topic and line. A value added by a reload starts from this payload, since the broker's
     * retained copy may be older, and a line reports only when it changes.
     */
    private final Map<Source, KeptPayload> newestPayloads = new HashMap<>();

    /** Why each failing topic or line cannot be read, kept so that a value added by a reload gets the same error. */
    private final Map<Source, String> sourceFailures = new HashMap<>();

    /** The state of each value, by name. A change replaces the map, so callers may keep it and compare it by identity. */
    private Map<String, ValueState> states = Map.of();

    /**
     * When the connection to the broker was last lost. A reading from after this time is newer than any retained
     * message.
     */
    private long sessionEnded;

    public ReadingStore(Reloadable<ValuesSpec> spec, Host host, ReadingBudget budget, Now now) {
        this.spec = spec;
        this.host = host;
        computed = spec.map(values -> new ComputedValues(values, host, inputsUsed));
        templateResults = spec.map(_ -> new Resolver.Results(new LinkedHashMap<>()));
        memory = budget.share();
        sessionEnded = now.nanos();
    }

    public Map<String, ValueState> states() {
        return states;
    }

    public ValueState state(String name) {
        return states.getOrDefault(name, ValueState.NONE);
    }

    /** Replaces the state of every value, as with the states from the state file. */
    public void restore(Map<String, ValueState> next) {
        states = next;
        memory.settle(states);
    }

    /** Drops every reading of a display that stops, so that the other displays may use its share of the memory budget. */
    public void clear() {
        restore(Map.of());
    }

    /** Returns the object that fills in texts and templates from the present readings and this time. */
    public Resolver at(Now now) {
        return new Resolver(
                new TemplateInputs(spec.get(), host, states, now, inputsUsed), templateResults.get(), Map.of());
    }

    /** Returns the first failure of each template since the last reload, by the template's place in the configuration. */
    public Map<String, String> templateFailures() {
        return Collections.unmodifiableMap(templateResults.get().failures());
    }

    /** Returns which readings texts and templates have used since the last call. */
    public InputsUsed takeInputsUsed() {
        return inputsUsed.take();
    }

    /** Works out what a payload means for each value of its source, without storing anything. Any thread may call. */
    public ParsedPayload parse(Source source, byte[] bytes, Origin origin, Instant arrival) {
        ValuesSpec values = spec.get();
        return new ParsedPayload(source, bytes, origin, arrival, values, values.extract(source, bytes, arrival));
    }

    /**
     * Gives a payload to the values of its source. A retained message goes only to the values that have had no reading
     * in this session: after a reload, the broker sends its retained copy again although newer messages may have come.
     */
    public void take(ParsedPayload payload, Now now) {
        Map<String, Update> updates = payload.updatesFor(spec.get());
        if (cannotBeAsked(payload.source()) && !updates.isEmpty()) {
            boolean isRetained = payload.origin() == Origin.REPLAY;
            KeptPayload newest = newestPayloads.get(payload.source());
            if (!isRetained || newest == null || newest.arrival().nanos() <= sessionEnded) {
                newestPayloads.put(payload.source(), new KeptPayload(payload.bytes(), payload.origin(), now));
            }
            sourceFailures.remove(payload.source());
            if (isRetained) {
                updates = new HashMap<>(updates);
                updates.keySet().removeIf(name -> state(name).arrivedAfter(sessionEnded));
            }
        }
        apply(updates, payload.origin(), now);
    }

    private static boolean cannotBeAsked(Source source) {
        return source instanceof Source.Topic || source instanceof Source.Line;
    }

    /** Notes why a source gives no payload. Its values keep their readings. An empty sentence ends the failure. */
    public void failed(Source source, String sentence, Now now) {
        if (cannotBeAsked(source)) {
            sourceFailures.put(source, sentence);
        }
        apply(spec.get().failure(source, sentence), Origin.LIVE, now);
    }

    /**
     * Notes that the connection to the broker is lost. A retained message that comes after reconnecting may have been
     * published during the outage, so it can count as a new reading.
     */
    public void sessionEnded(Now now) {
        sessionEnded = now.nanos();
    }

    private void apply(Map<String, Update> updates, Origin origin, Now now) {
        Map<String, Update> admitted = memory.admit(updates, states);
        Map<String, ValueState> next = new HashMap<>(states);
        for (Value value : spec.get().values()) {
            Update update = admitted.get(value.name());
            if (update != null) {
                next.put(value.name(), state(value.name()).after(update, value, origin, now.nanos()));
            }
        }
        computed.get().leaveOut(updates.keySet());
        states = computed.get().refresh(next, origin, now).readings();
        if (!memory.isEmpty()) {
            memory.settle(states);
        }
    }

    /** Works out the computed values for this time. Returns when time alone next changes a reading or makes one stale. */
    public long update(Now now) {
        ComputedValues.Refreshed refreshed = computed.get().refresh(states, Origin.LIVE, now);
        states = refreshed.readings();
        long next = refreshed.nextChange();
        for (Value value : spec.get().values()) {
            long staleAt = state(value.name()).staleAt(value);
            next = staleAt > now.nanos() ? Math.min(next, staleAt) : next;
        }
        return next;
    }

    /**
     * After a reload, drops the readings of the values that are gone or mean something else now. Returns the values that
     * are new or redefined. Each of those starts from the newest payload of its topic or line, with that message's age.
     */
    public List<Value> forgetWhatChanged(ValuesSpec before, Now now) {
        ValuesSpec after = spec.get();
        Map<String, ValueState> kept = new HashMap<>(states);
        before.valuesNotIn(after).forEach(value -> kept.remove(value.name()));
        restore(kept);
        Set<Source> sources = after.values().stream().map(Value::source).collect(Collectors.toSet());
        newestPayloads.keySet().retainAll(sources);
        sourceFailures.keySet().retainAll(sources);
        List<Value> added = after.valuesNotIn(before);
        ValuesSpec onlyAdded = new ValuesSpec(added, after.formats());
        for (Source source : added.stream().map(Value::source).distinct().toList()) {
            KeptPayload newest = newestPayloads.get(source);
            if (newest != null) {
                apply(
                        onlyAdded.extract(
                                source, newest.bytes(), newest.arrival().wall()),
                        newest.origin(),
                        newest.arrival());
            }
            if (sourceFailures.containsKey(source)) {
                apply(onlyAdded.failure(source, sourceFailures.get(source)), Origin.LIVE, now);
            }
        }
        return added;
    }
}
