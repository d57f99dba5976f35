package lcdagent.config;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import lcdagent.device.hd44780.Font;
import lcdagent.device.hd44780.Geometry;
import lcdagent.messaging.mqtt.Access;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.pages.Value;

/** Reads what a display shows of itself: its values, its pages and how they move. */
record ContentReader(Section top, Section display) {
    Settings read(Geometry geometry, Font font, Rom rom, int fallMillis) {
        // A step must outlast the crystal's fall time, or the text smears.
        Duration step = display.seconds("scroll_step", 0.05, Duration.ofMillis(Math.max(250, fallMillis + 50)));
        Scroll scroll = new Scroll(
                display.seconds("scroll_pause", 0, Duration.ofSeconds(1)).toNanos(), step.toNanos());
        List<Value> values = display.mapping("values").entrySet().stream()
                .map(entry -> value(entry.getKey(), entry.getValue()))
                .toList();
        List<String> names = Stream.concat(values.stream().map(Value::name), Settings.BUILT_IN.stream())
                .toList();
        Map<String, Frame> pages = new HashMap<>();
        display.mapping("pages").forEach((name, entry) -> pages.put(name, page(name, entry, names, geometry)));
        ZoneId zone = inherited("time_zone").map(ContentReader::zone).orElseGet(ZoneId::systemDefault);
        return new Settings(
                geometry,
                font,
                rom,
                scroll,
                values,
                Map.copyOf(pages),
                format("time_format", "HH:mm", zone),
                format("date_format", "yyyy-MM-dd", zone));
    }

    private Optional<Entry> inherited(String key) {
        return display.find(key).or(() -> top.find(key));
    }

    private static ZoneId zone(Entry entry) {
        try {
            return ZoneId.of(entry.text().strip());
        } catch (DateTimeException e) {
            throw entry.wrong("a zone such as Europe/Berlin or UTC");
        }
    }

    private DateTimeFormatter format(String key, String usual, ZoneId zone) {
        return inherited(key)
                .map(TimePattern::read)
                .orElseGet(() -> TimePattern.of(usual))
                .withZone(zone);
    }

    private static Value value(String name, Entry entry) {
        if (!Topics.isId(name) || Settings.BUILT_IN.contains(name)) {
            throw entry.error("this cannot name a value; use letters, digits, _ and -, and none of "
                    + String.join(", ", Settings.BUILT_IN));
        }
        if (!entry.isMapping()) {
            return new Value(name, topic(entry), null, null, null);
        }
        Section value = entry.section("topic", "field", "decimals", "stale_after");
        return new Value(
                name,
                topic(value.require("topic", "zigbee2mqtt/kitchen")),
                value.find("field").map(Entry::text).orElse(null),
                value.find("decimals").map(it -> it.whole(0, 10)).orElse(null),
                value.find("stale_after")
                        .map(it -> it.seconds(0))
                        .filter(time -> !time.isZero())
                        .orElse(null));
    }

    private static String topic(Entry entry) {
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

    private static Frame page(String name, Entry entry, List<String> names, Geometry geometry) {
        Frame frame;
        try {
            frame = new Command.SetPage(
                            name, entry.isMapping() ? Frame.fromJson(entry.json(0)) : Frame.text(entry.text()))
                    .frame();
        } catch (Refusal refusal) {
            throw entry.follow(refusal.path()).error(refusal.reason());
        }
        if (frame.lifetime() != null) {
            throw entry.follow(List.of("lifetime"))
                    .error("a configured page never goes; remove lifetime, or give its values stale_after");
        }
        if (frame.cursor() != null
                && (frame.cursor().line() > geometry.rows() || frame.cursor().column() > geometry.columns())) {
            throw entry.follow(List.of("cursor")).error("the cursor is outside this " + geometry + " display; move it");
        }
        boolean expand = !entry.isMapping() || !entry.mapping().containsKey("expand") || frame.expand();
        Matcher placeholder = Readings.PLACEHOLDER.matcher(frame.toJson().toString());
        while (expand && placeholder.find()) {
            if (!names.contains(placeholder.group(1))) {
                throw entry.error(placeholder.group() + " is not known; add it under values, or use one of "
                        + String.join(", ", names));
            }
        }
        return frame.withExpand(expand);
    }
}
