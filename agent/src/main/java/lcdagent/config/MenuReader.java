package lcdagent.config;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.menu.Range;
import lcdagent.screen.menu.Target;
import lcdagent.screen.pages.Phrase;

/** Reads a menu. */
final class MenuReader {
    private static final int DEEPEST = 8;
    private static final BigDecimal MOST_STEPS = BigDecimal.valueOf(1_000_000);
    private static final Type<BigDecimal> DECIMAL = Types.scalar("a number", MenuReader::decimal);

    private static final Keys KEYS = new Keys("A menu item");
    private static final Type<List<MenuItem>> ITEMS = Types.TEMPLATE
            .<MenuItem>map(MenuItem.Info::new)
            .or(KEYS.section().map(MenuReader::item))
            .list();
    static final Type<List<MenuItem>> TYPE = Type.of(ITEMS.shape(), MenuReader::menu);

    private static final Key<Phrase> LABEL = KEYS.live(
                    "label", Types.TEMPLATE, "What the row says. An item with nothing else only shows it.")
            .required("Lamp")
            .mistakenAs("name|title|text");
    private static final Key<String> SWITCH = KEYS.live(
                    "switch", ActionReader.TARGET, "Makes it a switch, which publishes here.")
            .example("lamp/set")
            .mistakenAs("type|topic|command_topic", "the kind of item holds its topic, as in switch: lamp/set");
    private static final Key<String> NUMBER = KEYS.live(
                    "number", ActionReader.TARGET, "Makes it a number to edit, which is published here.")
            .example("heat/set");
    private static final Key<String> CHOICE = KEYS.live(
                    "choice", ActionReader.TARGET, "Makes it a choice among `options`, which is published here.")
            .example("heat/mode");
    private static final Key<String> PUBLISH = KEYS.live(
                    "publish", ActionReader.TARGET, "Makes it publish `payload` here.")
            .example("router/restart");
    private static final Key<List<MenuItem>> MENU = KEYS.live(
                    "menu", TYPE, "Makes it a further menu. Menus go " + DEEPEST + " deep.")
            .example("[{label: Hello}]")
            .mistakenAs("items|submenu");
    private static final Key<String> VALUE = KEYS.live(
                    "value",
                    Types.scalar(
                            "a value's name", entry -> entry.scope().phrases().valueName(entry)),
                    "The reading that reports the setting. Without it, the item shows what it last sent.")
            .onlyWith(SWITCH, NUMBER, CHOICE)
            .mistakenAs("state_topic", "add that topic under values, and give its name as value");
    private static final Key<String> PAYLOAD_ON = KEYS.live("payload_on", Types.FIXED_TEXT, "What switches it on.")
            .onlyWith(SWITCH)
            .orElse("ON");
    private static final Key<String> PAYLOAD_OFF = KEYS.live("payload_off", Types.FIXED_TEXT, "What switches it off.")
            .onlyWith(SWITCH)
            .orElse("OFF");
    private static final Key<BigDecimal> MIN =
            KEYS.live("min", DECIMAL, "The lowest number.").onlyWith(NUMBER).required("5");
    private static final Key<BigDecimal> MAX =
            KEYS.live("max", DECIMAL, "The highest number.").onlyWith(NUMBER).required("30");
    private static final Key<BigDecimal> STEP = KEYS.live("step", DECIMAL, "The change for one press or click.")
            .onlyWith(NUMBER)
            .orElse(1);
    private static final Key<String> UNIT = KEYS.live("unit", Types.FIXED_TEXT, "Shown after the number, and not sent.")
            .onlyWith(NUMBER);
    private static final Key<List<String>> OPTIONS = KEYS.live(
                    "options", Types.FIXED_TEXT.words(), "What may be chosen.")
            .onlyWith(CHOICE)
            .required("[\"off\", heat]");
    private static final Key<Phrase> PAYLOAD = KEYS.live("payload", Types.TEMPLATE, "What is published.")
            .onlyWith(PUBLISH)
            .required("now");
    private static final Key<Boolean> CONFIRM = KEYS.live("confirm", Types.FLAG, "Whether it first asks `Sure?`.")
            .onlyWith(PUBLISH)
            .orElse(false);
    private static final Key<Boolean> RETAIN = KEYS.live(
                    "retain", Types.FLAG, "Whether the broker retains what is published.")
            .onlyWith(SWITCH, NUMBER, CHOICE, PUBLISH)
            .orElse(false);

    private MenuReader() {}

    /** With a last row at each level that leaves it, for buttons that cannot go back. */
    static List<MenuItem> withBackRows(List<MenuItem> items) {
        return Stream.concat(
                        items.stream()
                                .map(item -> item instanceof MenuItem.Submenu(Phrase label, List<MenuItem> inner)
                                        ? new MenuItem.Submenu(label, withBackRows(inner))
                                        : item),
                        Stream.of(new MenuItem.Back(Phrase.plain("Back"))))
                .toList();
    }

    private static List<MenuItem> menu(Entry list) {
        if (Stream.of(list.path().split("\\.")).filter(MENU.name::equals).count() > DEEPEST) {
            throw list.error("menus go " + DEEPEST + " deep at most; flatten it");
        }
        if (list.list().isEmpty()) {
            throw list.error("the menu is empty; add an item, as in {label: Lamp, switch: lamp/set}");
        }
        return ITEMS.read(list);
    }

    private static MenuItem item(Section item) {
        Key<?> kind = item.oneOf(SWITCH, NUMBER, CHOICE, PUBLISH, MENU).orElse(LABEL);
        if (kind == SWITCH) {
            return setting(item, SWITCH, new Range.Switch(item.get(PAYLOAD_OFF), item.get(PAYLOAD_ON)));
        } else if (kind == NUMBER) {
            return setting(item, NUMBER, steps(item));
        } else if (kind == CHOICE) {
            return setting(item, CHOICE, options(item));
        } else if (kind == PUBLISH) {
            return new MenuItem.Publish(item.get(LABEL), target(item, PUBLISH), item.get(PAYLOAD), item.get(CONFIRM));
        }
        return kind == MENU
                ? new MenuItem.Submenu(item.get(LABEL), item.get(MENU))
                : new MenuItem.Info(item.get(LABEL));
    }

    private static MenuItem setting(Section item, Key<String> kind, Range range) {
        return new MenuItem.Setting(
                item.get(LABEL), target(item, kind), item.find(VALUE).orElse(null), range, item.get(UNIT, ""));
    }

    private static Target target(Section item, Key<String> kind) {
        return new Target(item.get(kind), item.get(RETAIN));
    }

    private static Range options(Section item) {
        if (item.get(OPTIONS).isEmpty()) {
            throw item.place(OPTIONS).error("the list is empty; add what it may send, as in [\"off\", heat]");
        }
        return new Range.Choice(item.get(OPTIONS));
    }

    private static Range steps(Section item) {
        BigDecimal span = item.get(MAX).subtract(item.get(MIN));
        if (span.signum() <= 0) {
            throw item.place(MAX).wrong("a number above min");
        }
        BigDecimal step = item.get(STEP);
        if (step.compareTo(span) > 0 || step.multiply(MOST_STEPS).compareTo(span) < 0) {
            throw item.place(STEP)
                    .error("give a step above 0 that gets from min to max in 1 to " + MOST_STEPS + " steps");
        }
        return new Range.Steps(item.get(MIN), item.get(MAX), step);
    }

    private static BigDecimal decimal(Entry entry) {
        String text = entry.text().strip();
        if (!text.matches("[+-]?([0-9]{1,12}|[0-9]{0,12}\\.[0-9]{1,9})")) {
            throw entry.wrong("a plain number, such as 0.5");
        }
        return new BigDecimal(text);
    }
}
