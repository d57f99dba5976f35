package lcdagent.screen.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.host.Host;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Reason;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;
import lcdagent.time.Now;

/**
 * Recomputes the values whose source is a template. Each change of a template's result counts as a new payload. A reload
 * replaces this object.
 */
final class ComputedValues {
    /** The state of every value after recomputing, and when the passing of time may next change a computed value. */
    record Refreshed(Map<String, ValueState> readings, long nextChange) {}

    private record Computed(Value value, Phrase phrase) {}

    private final ValuesSpec spec;
    private final Host host;
    private final InputsUsed inputsUsed;
    private final List<Computed> values = new ArrayList<>();

    /**
     * Caches the results of the values' templates. Their failures are kept apart from the failures of pages, since each
     * value reports its own failure in the status.
     */
    private final Resolver.Results results = new Resolver.Results(new HashMap<>());

    private final Map<String, TemplateInputs.Memo<Update>> updates = new HashMap<>();

    ComputedValues(ValuesSpec spec, Host host, InputsUsed inputsUsed) {
        this.spec = spec;
        this.host = host;
        this.inputsUsed = inputsUsed;
        for (Value value : spec.values()) {
            if (value.source() instanceof Source.Computed source) {
                values.add(new Computed(value, new Phrase(source.template(), true, "")));
            }
        }
    }

    /** Stops computing the named values, because they were given a payload from outside, such as a preview's sample. */
    void leaveOut(Set<String> names) {
        values.removeIf(computed -> names.contains(computed.value().name()));
    }

    /**
     * Recomputes the template values in the configuration's order, since a template may use the values above it.
     *
     * @param cause why the inputs came. A result that an extra poll has changed stays out of the history.
     */
    Refreshed refresh(Map<String, ValueState> before, Origin cause, Now now) {
        Origin origin = cause == Origin.EXTRA_POLL ? cause : Origin.LIVE;
        Map<String, ValueState> readings = before;
        long nextChange = Now.NEVER;
        for (Computed computed : values) {
            String name = computed.value().name();
            TemplateInputs inputs = new TemplateInputs(spec, host, readings, now, inputsUsed);
            Resolver resolver = new Resolver(inputs, results, Map.of());
            TemplateInputs.Memo<Update> memo = inputs.refresh(
                    updates.get(name), () -> update(computed.value(), resolver.outcome(computed.phrase()), now));
            updates.put(name, memo);
            nextChange = Math.min(nextChange, inputs.nextChange());
            ValueState state = readings.getOrDefault(name, ValueState.NONE);
            ValueState next = after(state, memo.result(), computed.value(), origin, now);
            if (computed.value().staleAfter() != null && next.hasArrived()) {
                next = next.arrivedAt(Math.max(next.arrival(), newestInput(memo, readings, now)));
            }
            if (!next.equals(state)) {
                readings = new HashMap<>(readings);
                readings.put(name, next);
            }
        }
        return new Refreshed(readings, nextChange);
    }

    /**
     * Returns when the newest reading that a template used arrived, since a computed value is as fresh as that reading.
     * A template that uses only the clock or the machine's figures is always fresh.
     */
    private static long newestInput(TemplateInputs.Memo<Update> memo, Map<String, ValueState> readings, Now now) {
        List<ValueState> used = memo.answers().keySet().stream()
                .filter(question -> question.kind().isAboutValue())
                .map(question -> readings.getOrDefault(question.name(), ValueState.NONE))
                .toList();
        if (used.isEmpty()) {
            return now.nanos();
        }
        return used.stream()
                .filter(input -> input.hasArrived() && !input.latest().isMissing())
                .mapToLong(ValueState::arrival)
                .max()
                .orElse(Long.MIN_VALUE);
    }

    private Update update(Value value, Outcome outcome, Now now) {
        return switch (outcome) {
            case Outcome.Failed failed ->
                Update.Reported.missing(new Reason.TemplateFailed("template", failed.reason()));
            case Outcome.Lacking lacking ->
                Update.Reported.missing(lacking.key() == null ? Reason.NONE : new Reason.LacksKey(lacking.key()));
            case Outcome.Complete _ when outcome.text().isBlank() -> Update.Reported.of(Reading.of(""));
            case Outcome.Complete _ -> {
                boolean isJson = outcome.value() instanceof List || outcome.value() instanceof Map;
                String text = isJson ? Data.toJson(outcome.value()).toString() : outcome.text();
                yield value.extract(spec.scope(text.getBytes(UTF_8), now.wall()));
            }
        };
    }

    /**
     * Returns a computed value's next state. An unchanged result does not count as a new payload. While the template
     * lacks a reading, the value's status is "waiting".
     */
    private static ValueState after(ValueState state, Update update, Value value, Origin origin, Now now) {
        if (update instanceof Update.Reported(Reading reading, Reason reason)
                && reading.equals(state.latest())
                && reason.readsLike(state.remarks().lastReason())) {
            return state;
        }
        ValueState next = state.after(update, value, origin, now.nanos());
        return update.equals(Update.Reported.missing(Reason.NONE)) ? next.arrivedAt(Now.NEVER) : next;
    }
}
