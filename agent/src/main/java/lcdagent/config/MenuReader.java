package lcdagent.config;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.menu.Range;
import lcdagent.screen.menu.Target;
import lcdagent.screen.pages.Phrase;

/** Reads a menu. With {@code backRows}, each level ends with a row that leaves it. */
record MenuReader(PhraseReader phrases, boolean backRows) {
    private static final int DEEPEST = 8;
    private static final BigDecimal MOST_STEPS = BigDecimal.valueOf(1_000_000);
    private static final List<String> KINDS = List.of("switch", "number", "choice", "publish", "menu");

    List<MenuItem> read(Entry list, int depth) {
        if (depth > DEEPEST) {
            throw list.error("menus go " + DEEPEST + " deep at most; flatten it");
        }
        List<MenuItem> items = new ArrayList<>();
        list.list().forEach(entry -> items.add(item(entry, depth)));
        if (items.isEmpty()) {
            throw list.error("the menu is empty; add an item, as in {label: Lamp, switch: lamp/set}");
        }
        if (backRows) {
            items.add(new MenuItem.Back(Phrase.plain("Back")));
        }
        return List.copyOf(items);
    }

    private MenuItem item(Entry entry, int depth) {
        if (!entry.isMapping()) {
            return new MenuItem.Info(phrases.text(entry));
        }
        List<String> kinds = KINDS.stream().filter(entry.mapping()::containsKey).toList();
        if (kinds.size() > 1) {
            throw entry.error("an item is only one of " + String.join(" and ", kinds) + "; give each its own");
        }
        return switch (kinds.isEmpty() ? "" : kinds.getFirst()) {
            case "switch" -> {
                Section item = entry.section("label", "switch", "value", "payload_on", "payload_off", "retain");
                yield setting(
                        item,
                        "switch",
                        new Range.Switch(text(item, "payload_off", "OFF"), text(item, "payload_on", "ON")));
            }
            case "number" -> {
                Section item = entry.section("label", "number", "value", "min", "max", "step", "unit", "retain");
                yield setting(item, "number", steps(item));
            }
            case "choice" -> {
                Section item = entry.section("label", "choice", "value", "options", "retain");
                yield setting(item, "choice", options(item.require("options", "[\"off\", heat]")));
            }
            case "publish" -> {
                Section item = entry.section("label", "publish", "payload", "confirm", "retain");
                yield new MenuItem.Publish(
                        label(item),
                        target(item, "publish"),
                        phrases.text(item.require("payload", "now")),
                        item.flag("confirm"));
            }
            case "menu" -> {
                Section item = entry.section("label", "menu");
                yield new MenuItem.Submenu(label(item), read(item.require("menu", "[{label: Hello}]"), depth + 1));
            }
            default ->
                new MenuItem.Info(label(entry.section("label", "switch", "number", "choice", "publish", "menu")));
        };
    }

    private Phrase label(Section item) {
        return phrases.text(item.require("label", "Lamp"));
    }

    private static String text(Section item, String key, String absent) {
        return item.find(key).map(PhraseReader::fixedText).orElse(absent);
    }

    private MenuItem setting(Section item, String kind, Range range) {
        return new MenuItem.Setting(
                label(item),
                target(item, kind),
                item.find("value").map(phrases::valueName).orElse(null),
                range,
                text(item, "unit", ""));
    }

    static Target target(Section section, String key) {
        Entry topic = section.require(key, "lamp/set");
        if (topic.text().contains("{") || topic.text().startsWith("$")) {
            throw topic.wrong("a fixed topic that does not start with $, since no reading may choose where to publish");
        }
        return new Target(ValueReader.topic(topic), section.flag("retain"));
    }

    private static Range options(Entry list) {
        List<String> options =
                list.words().stream().map(PhraseReader::fixedText).toList();
        if (options.isEmpty()) {
            throw list.error("the list is empty; add what it may send, as in [\"off\", heat]");
        }
        return new Range.Choice(options);
    }

    private static Range steps(Section item) {
        BigDecimal min = decimal(item.require("min", "5"));
        BigDecimal max = decimal(item.require("max", "30"));
        BigDecimal step = item.find("step").map(MenuReader::decimal).orElse(BigDecimal.ONE);
        if (min.compareTo(max) >= 0) {
            throw item.place("max").wrong("a number above min");
        }
        if (step.compareTo(max.subtract(min)) > 0 || step.multiply(MOST_STEPS).compareTo(max.subtract(min)) < 0) {
            throw item.place("step")
                    .error("give a step above 0 that gets from min to max in 1 to " + MOST_STEPS + " steps");
        }
        return new Range.Steps(min, max, step);
    }

    private static BigDecimal decimal(Entry entry) {
        String text = entry.text().strip();
        if (!text.matches("[+-]?([0-9]{1,12}|[0-9]{0,12}\\.[0-9]{1,9})")) {
            throw entry.wrong("a plain number, such as 0.5");
        }
        return new BigDecimal(text);
    }
}
