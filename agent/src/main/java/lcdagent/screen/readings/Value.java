package lcdagent.screen.readings;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.protocol.Readings;
import lcdagent.template.Template;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * A value names the readings that the configuration takes from a source, and says how to get them out of a payload.
 *
 * @param polling null if the source reports unasked
 * @param where what a message must hold to be about this value
 * @param field the part of the payload to read; if null, the template's result, or else the whole payload
 * @param map words to show in place of readings
 * @param fallback stands in for a reading that is missing or stale
 * @param isWorkedOn whether a template elsewhere does more than show the reading, and so may want a whole web page
 */
public record Value(
        String name,
        Source source,
        @Nullable PollSettings polling,
        List<Condition> where,
        @Nullable FieldPath field,
        @Nullable Template template,
        Map<String, String> map,
        @Nullable Integer decimals,
        Reading fallback,
        @Nullable Duration staleAfter,
        boolean isWorkedOn) {

    public record Condition(FieldPath field, String wanted) {}

    /** Returns a value that takes each payload as it is. */
    public static Value plain(String name, Source source) {
        return new Value(name, source, null, List.of(), null, null, Map.of(), null, Reading.MISSING, null, false);
    }

    /** Returns this value as one that a template works on. Its definition stays the same. */
    public Value workedOn() {
        return new Value(name, source, polling, where, field, template, map, decimals, fallback, staleAfter, true);
    }

    /** Spells out the keys that decide what a reading means. A saved reading is used only if this is unchanged. */
    public String definition() {
        Stream<String> conditions = where.stream().map(it -> it.field() + "=" + it.wanted());
        return Stream.concat(
                        Stream.of(source.definition(), field, template, map, decimals)
                                .map(String::valueOf),
                        conditions)
                .collect(Collectors.joining("|"));
    }

    /** Returns the parts of a payload that {@code where} and {@code field} look up. */
    Stream<FieldPath> paths() {
        return Stream.concat(where.stream().map(Condition::field), Stream.ofNullable(field));
    }

    public Update extract(PayloadScope scope) {
        Payload payload = scope.payload();
        if (payload.isTooLarge()) {
            return Update.Reported.missing(new Reason.TooLarge(source));
        }
        // A command such as "who" prints nothing when there is nothing to tell, so empty output is not reported as
        // trouble.
        if (source instanceof Source.Program
                && payload.saysNothing()
                && payload.text().isEmpty()
                && !map.containsKey("")) {
            return Update.Reported.of(Reading.MISSING);
        }
        boolean saysNothing = payload.saysNothing();
        if (saysNothing
                && (template == null || !where.isEmpty() || payload.text().isEmpty())) {
            return reported(Reading.of(payload.text()));
        }
        for (Condition condition : where) {
            JsonElement json = payload.fields();
            JsonElement found = json == null ? null : condition.field().find(json);
            if (found == null) {
                return lacking(payload, condition.field());
            }
            if (!Reading.of(found).matches(condition.wanted())) {
                return new Update.Unrelated(() -> "", () -> new Diagnosis(payload, source).mismatch(condition, found));
            }
        }
        if (template != null) {
            Outcome outcome = template.evaluate(scope);
            if (outcome instanceof Outcome.Lacking lacking && PayloadScope.LAST_READING.equals(lacking.key())) {
                return new Update.Unrelated(() -> "");
            }
            Update update = computed(outcome, payload);
            return saysNothing && !(update instanceof Update.Reported) ? reported(Reading.of(payload.text())) : update;
        }
        return field == null ? whole(payload) : selected(field, payload);
    }

    /** A URL's web page that nothing picks apart or maps would only show as markup, and is most often a login page. */
    private Update whole(Payload payload) {
        Reading reading = payload.whole();
        boolean isUnwantedPage =
                source instanceof Source.Url && !isWorkedOn && payload.isWebPage() && mapped(reading) == null;
        return isUnwantedPage ? Update.Reported.missing(new Reason.WebPage()) : reported(reading);
    }

    private Update selected(FieldPath path, Payload payload) {
        JsonElement json = payload.fields();
        if (json == null) {
            return Update.Reported.missing(notJson(payload));
        }
        JsonElement found = path.find(json);
        return found == null ? lacking(payload, path) : reported(Reading.of(found));
    }

    private Update computed(Outcome outcome, Payload payload) {
        return switch (outcome) {
            case Outcome.Failed failed ->
                Update.Reported.missing(new Reason.TemplateFailed("value_template", failed.reason()));
            case Outcome.Lacking lacking
            when lacking.key() == null ->
                Update.Reported.missing(payload.notJson(source) == null ? new Reason.NoResult() : notJson(payload));
            // In Home Assistant, using value_json on a payload that is not JSON is an error that no default() or
            // float(0) catches.
            case Outcome.Lacking lacking
            when Payload.JSON.equals(lacking.key()) && payload.json() == null -> new Update.Ignored(notJson(payload));
            case Outcome.Lacking lacking ->
                new Update.Unrelated(() -> new Diagnosis(payload, source).lacksKey(requireNonNull(lacking.key())));
            case Outcome.Complete _
            when outcome.value() instanceof List || outcome.value() instanceof Map ->
                reported(Reading.of(outcome.text(), Data.fromJson(Data.toJson(outcome.value()))));
            case Outcome.Complete complete when complete.silent() -> new Update.Unrelated(() -> "");
            case Outcome.Complete _
            when outcome.text().isBlank() -> new Update.Cleared(Reading.of(map.getOrDefault("", "")));
            case Outcome.Complete _ -> reported(Reading.of(outcome.text().strip()));
        };
    }

    /** Returns the word that the map has for this reading, or null if it has none. */
    private @Nullable String mapped(Reading reading) {
        String exact = map.get(reading.text());
        if (exact != null) {
            return exact;
        }
        for (Map.Entry<String, String> word : map.entrySet()) {
            if (reading.matches(word.getKey())) {
                return word.getValue();
            }
        }
        return null;
    }

    private Update reported(Reading reading) {
        String word = mapped(reading);
        if (word != null) {
            return Update.Reported.of(Reading.of(word));
        }
        if (Readings.isMissing(reading.text())) {
            return Update.Reported.missing(
                    fallback.isMissing() ? new Reason.NoValue(source, reading.text()) : Reason.NONE);
        }
        return Update.Reported.of(decimals == null ? reading : reading.rounded(decimals));
    }

    /** Returns the device's own word for a reading that came through the map. Any other reading is returned unchanged. */
    public Reading unmapped(Reading reading) {
        return map.entrySet().stream()
                .filter(entry -> !reading.isMissing() && entry.getValue().equals(reading.text()))
                .map(entry -> Reading.of(entry.getKey()))
                .findFirst()
                .orElse(reading);
    }

    private Update lacking(Payload payload, FieldPath field) {
        return new Update.Unrelated(() -> new Diagnosis(payload, source).lacksField(field.toString()));
    }

    private Reason notJson(Payload payload) {
        return new Reason.NotJson(requireNonNull(payload.notJson(source)));
    }

    /**
     * Returns the name with the definition. After a reload, a value keeps its reading only if its identity is
     * unchanged.
     */
    public String identity() {
        return name + "|" + definition();
    }

    public static Set<Source.OfEntity> entitySources(List<Value> values) {
        return values.stream()
                .flatMap(value -> value.source instanceof Source.OfEntity entity ? Stream.of(entity) : Stream.empty())
                .collect(Collectors.toSet());
    }

    public static Set<String> topics(List<Value> values) {
        return values.stream()
                .flatMap(
                        value -> value.source instanceof Source.Topic(String topic) ? Stream.of(topic) : Stream.empty())
                .collect(Collectors.toSet());
    }
}
