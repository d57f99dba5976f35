package lcdagent.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.messaging.mqtt.Access;
import lcdagent.protocol.Topics;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.FieldPath;
import lcdagent.screen.readings.PayloadScope;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.template.Template;
import lcdagent.template.syntax.TemplateException;

/** Reads one entry of {@code values}. */
final class ValueReader {
    private ValueReader() {}

    static Value read(String name, Entry entry) {
        if (!Topics.isId(name) || ContentSpec.BUILT_IN.contains(name)) {
            throw entry.error("this cannot name a value; use letters, digits, _ and -, and none of "
                    + String.join(", ", ContentSpec.BUILT_IN));
        }
        if (!entry.isMapping()) {
            return new Value(
                    name, new Source.Topic(topic(entry)), List.of(), null, null, Map.of(), null, Reading.MISSING, null);
        }
        Section value =
                entry.section("topic", "field", "where", "value_template", "map", "decimals", "default", "stale_after");
        if (value.has("field") && value.has("value_template")) {
            throw value.place("field")
                    .error(
                            "a value has field or value_template, not both; in the template, the field is under value_json");
        }
        return new Value(
                name,
                new Source.Topic(topic(value.require("topic", "zigbee2mqtt/kitchen"))),
                pairs(value, "where").entrySet().stream()
                        .map(it -> new Value.Condition(new FieldPath(it.getKey()), it.getValue()))
                        .toList(),
                value.find("field").map(ValueReader::field).orElse(null),
                value.find("value_template").map(ValueReader::template).orElse(null),
                pairs(value, "map"),
                value.find("decimals").map(it -> it.whole(0, 10)).orElse(null),
                value.find("default")
                        .map(it -> Reading.of(PhraseReader.fixedText(it)))
                        .orElse(Reading.MISSING),
                value.find("stale_after")
                        .map(it -> it.seconds(0))
                        .filter(time -> !time.isZero())
                        .orElse(null));
    }

    private static Map<String, String> pairs(Section value, String key) {
        Map<String, String> pairs = new LinkedHashMap<>();
        value.mapping(key).forEach((left, right) -> {
            if (right.isNull() && left.contains(":") && value.place(key).isInBraces()) {
                throw right.error("put a space after the colon, as in {1: On}");
            }
            pairs.put(left, PhraseReader.fixedText(right));
        });
        return Collections.unmodifiableMap(pairs);
    }

    /** Only a warning, since a key may look like anything. */
    private static FieldPath field(Entry entry) {
        if (entry.text().matches("(?s).*(\\{[{%]|\\| ?[a-z]|\\[[*?]|\\$\\.\\.).*")) {
            entry.warn("a field is a plain path such as ENERGY.Power; for more than that, use value_template");
        }
        return new FieldPath(entry.text());
    }

    private static Template template(Entry entry) {
        if (!Template.isTemplate(entry.text())) {
            throw entry.wrong("a template in quotes, such as \"{{ value_json.temperature }}\"");
        }
        try {
            return PayloadScope.template(entry.text());
        } catch (TemplateException mistake) {
            throw PhraseReader.error(entry, mistake);
        }
    }

    static String topic(Entry entry) {
        String topic = entry.text();
        if (topic.isEmpty()
                || topic.length() > 1024
                || topic.contains("+")
                || topic.contains("#")
                || !Access.canSend(topic)) {
            throw entry.wrong("one whole topic, with no + or # and no emoji");
        }
        return topic;
    }
}
