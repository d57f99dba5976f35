package lcdagent.config.sections;

import java.time.Duration;
import java.util.Map;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.PhraseReader;
import lcdagent.protocol.Topics;
import lcdagent.screen.readings.FieldPath;
import lcdagent.screen.readings.PayloadScope;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.ValuesSpec;
import lcdagent.template.Template;
import lcdagent.template.syntax.TemplateException;

/**
 * Reads one entry of {@code values}: its source, and how a payload from that source becomes the reading that pages
 * show.
 */
final class ValueReader {
    private static final Type<Map<String, String>> PAIRS =
            PhraseReader.FIXED_TEXT.named().then(ValueReader::pairs);

    private static final KeyTable KEYS = new KeyTable("A value").include(SourceReader.KEYS);
    private static final ConfigKey<FieldPath> FIELD = KEYS.live(
                    "field",
                    Types.scalar("a path", ValueReader::field),
                    "The part of a JSON payload to take, such as `ENERGY.Power` or `rooms[0].temp`. It may be a list. The default is the whole payload.")
            .mistakenAs("key|path|json_path")
            .mistakenAs("unit|unit_of_measurement", "the unit goes in the page, as in \"{temp}°C\"");
    private static final ConfigKey<Template> VALUE_TEMPLATE = KEYS.live(
            "value_template",
            Types.scalar("a template", ValueReader::template),
            "In place of `field`, a [template](templates-reference.md) in which `value` is the payload's text and `value_json` its JSON.");
    private static final ConfigKey<Map<String, String>> WHERE = KEYS.live(
                    "where", PAIRS, "Fields and what they must hold, for a topic that several devices share.")
            .orElse("{}");
    private static final ConfigKey<Map<String, String>> MAP = KEYS.live(
                    "map",
                    PAIRS,
                    "Words for readings. One that is not listed shows as it is. Here and in `where`, case is ignored and `1` is `1.0`.")
            .orElse("{}")
            .mistakenAs("payload_on|payload_off", "give the words in map, as in map: {1: ON, 0: OFF}");
    private static final ConfigKey<Integer> DECIMALS = KEYS.live(
                    "decimals",
                    Types.whole(0, 10),
                    "Rounds a number. A half goes away from zero, so 21.25 becomes 21.3, where a template's `round(1)` gives 21.2.")
            .mistakenAs("round|precision|suggested_display_precision");
    private static final ConfigKey<Reading> DEFAULT = KEYS.live(
            "default",
            PhraseReader.FIXED_TEXT.map(Reading::of),
            "Stands in for `--` while the reading is missing or stale.");
    private static final ConfigKey<Duration> STALE_AFTER = KEYS.live(
                    "stale_after",
                    Types.time(0),
                    "After this long without a payload the reading is stale. The default is three intervals and the time-out for a polled source, and otherwise 0, which is never.")
            .mistakenAs("expire_after");

    private static final Type<Section> SECTION = KEYS.sectionOrJust(SourceReader.TOPIC);

    static final Type<Value> TYPE = Type.of(SECTION.shape(), ValueReader::declare);

    private ValueReader() {}

    /**
     * Reads one value and makes its name known to later templates. A value with a mistake is replaced by a dummy of the
     * same name, so that the templates that use the value are still checked.
     */
    private static Value declare(Entry entry) {
        Value value = entry.attempt(() -> read(entry)).orElse(() -> Value.plain(entry.name(), new Source.Topic("")));
        entry.context().values.add(value);
        return value;
    }

    private static Value read(Entry entry) {
        if (!Topics.isId(entry.name()) || ValuesSpec.BUILT_IN.contains(entry.name())) {
            entry.report("this cannot name a value; use letters, digits, _ and -, and none of "
                    + String.join(", ", ValuesSpec.BUILT_IN));
        }
        // In the short form "name: topic", even the word null is taken as the topic.
        Section value = SECTION.read(entry.asText());
        if (value.has(FIELD) && value.has(VALUE_TEMPLATE)) {
            throw value.place(FIELD)
                    .error(
                            "a value has field or value_template, not both; in the template, the field is under value_json");
        }
        Source source = SourceReader.source(value);
        PollSettings polling = SourceReader.polling(value, source);
        Duration staleAfter = value.find(STALE_AFTER).orElse(polling == null ? Duration.ZERO : polling.staleAfter());
        return new Value(
                entry.name(),
                source,
                polling,
                value.get(WHERE).entrySet().stream()
                        .map(it -> new Value.Condition(new FieldPath(it.getKey()), it.getValue()))
                        .toList(),
                value.find(FIELD).orElse(null),
                value.find(VALUE_TEMPLATE).orElse(null),
                value.get(MAP),
                value.find(DECIMALS).orElse(null),
                value.find(DEFAULT).orElse(Reading.MISSING),
                staleAfter.isZero() ? null : staleAfter,
                false);
    }

    private static Map<String, String> pairs(Entry mapping, Map<String, String> pairs) {
        mapping.mapping().forEach((left, right) -> {
            if (right.isNull() && left.contains(":") && mapping.isInBraces()) {
                throw right.error("put a space after the colon, as in {1: On}");
            }
        });
        return pairs;
    }

    /**
     * Reads the path of a field in a JSON payload. Text that looks like a template or a JSONPath query gets only a
     * warning, because a JSON key may contain any character.
     */
    private static FieldPath field(Entry entry) {
        if (entry.text().matches("(?s).*(\\{[{%]|\\| ?[a-z]|\\[[*?]|\\$\\.\\.).*")) {
            entry.warn("a field is a plain path such as ENERGY.Power; for more than that, use value_template");
        }
        return new FieldPath(entry.text());
    }

    private static Template template(Entry entry) {
        if (!Template.isTemplate(entry.text())) {
            throw entry.errorExpecting("a template in quotes, such as \"{{ value_json.temperature }}\"");
        }
        try {
            return PayloadScope.template(entry.text());
        } catch (TemplateException mistake) {
            throw PhraseReader.error(entry, mistake);
        }
    }
}
