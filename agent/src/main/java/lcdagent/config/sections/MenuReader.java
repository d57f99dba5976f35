package lcdagent.config.sections;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.PhraseReader;
import lcdagent.screen.actions.Action;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.menu.Options;
import lcdagent.screen.menu.Range;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Phrase;

/** Reads a display's menu, with its submenus, switches, numbers, choices and actions. */
final class MenuReader {
    private static final int DEEPEST = 8;
    private static final BigDecimal MOST_STEPS = BigDecimal.valueOf(1_000_000);
    private static final Type<BigDecimal> DECIMAL = Types.scalar("a number", MenuReader::decimal);

    private static final KeyTable KEYS = new KeyTable("A menu item");
    private static final Type<List<MenuItem>> ITEMS = PhraseReader.SHOWN
            .<MenuItem>map(MenuItem.Info::new)
            .or(KEYS.section().map(MenuReader::item))
            .list();
    static final Type<List<MenuItem>> TYPE = Type.of(ITEMS.shape(), MenuReader::menu);

    private static final ConfigKey<Phrase> LABEL = KEYS.live(
                    "label", PhraseReader.SHOWN, "What the row says. An item with nothing else only shows it.")
            .required("Lamp")
            .mistakenAs("name|title|text");
    private static final ConfigKey<Action> SWITCH = KEYS.live(
                    "switch", ActionReader.SETTING_ACTION, "Makes it a switch, which is sent to this topic or action.")
            .example("lamp/set")
            .mistakenAs("type|topic|command_topic", "the kind of item holds its topic, as in switch: lamp/set");
    private static final ConfigKey<Action> NUMBER = KEYS.live(
                    "number", ActionReader.SETTING_ACTION, "Makes it a number to edit, which is sent likewise.")
            .example("heat/set");
    private static final ConfigKey<Action> CHOICE = KEYS.live(
                    "choice", ActionReader.SETTING_ACTION, "Makes it a choice among `options`, which is sent likewise.")
            .example("heat/mode");
    private static final ConfigKey<List<MenuItem>> MENU = KEYS.live(
                    "menu", TYPE, "Makes it a further menu. Menus go " + DEEPEST + " deep.")
            .example("[{label: Hello}]")
            .mistakenAs("items|submenu");
    private static final ConfigKey<String> VALUE = KEYS.live(
                    "value",
                    Types.scalar(
                            "a value's name", entry -> PhraseReader.of(entry).valueName(entry)),
                    "The reading that reports the setting. Without it, the item shows what it last sent.")
            .onlyWith(SWITCH, NUMBER, CHOICE)
            .mistakenAs("state_topic", "add that topic under values, and give its name as value");
    private static final ConfigKey<Reading> PAYLOAD_ON = KEYS.live(
                    "payload_on", OptionsReader.VALUE, "What switches it on.")
            .onlyWith(SWITCH)
            .orElse("ON");
    private static final ConfigKey<Reading> PAYLOAD_OFF = KEYS.live(
                    "payload_off", OptionsReader.VALUE, "What switches it off.")
            .onlyWith(SWITCH)
            .orElse("OFF");
    private static final ConfigKey<BigDecimal> MIN =
            KEYS.live("min", DECIMAL, "The lowest number.").onlyWith(NUMBER).required("5");
    private static final ConfigKey<BigDecimal> MAX =
            KEYS.live("max", DECIMAL, "The highest number.").onlyWith(NUMBER).required("30");
    private static final ConfigKey<BigDecimal> STEP = KEYS.live("step", DECIMAL, "The change for one press or click.")
            .onlyWith(NUMBER)
            .orElse(1);
    private static final ConfigKey<String> UNIT = KEYS.live(
                    "unit", PhraseReader.FIXED_TEXT, "Shown after the number, and not sent.")
            .onlyWith(NUMBER);
    private static final ConfigKey<Options> OPTIONS = KEYS.live(
                    "options",
                    OptionsReader.TYPE,
                    "What may be chosen: a list, a mapping from what is sent to what is shown, or a template that gives either.")
            .onlyWith(CHOICE)
            .required("[\"off\", heat]");

    static {
        KEYS.include(ActionReader.KEYS);
    }

    private static final ConfigKey<Boolean> CONFIRM = KEYS.live("confirm", Types.FLAG, "Whether it first asks `Sure?`.")
            .onlyWith(ActionReader.KINDS)
            .orElse(false);

    private static final ConfigKey<?>[] KINDS = Stream.concat(
                    Stream.of(SWITCH, NUMBER, CHOICE, MENU), Stream.of(ActionReader.KINDS))
            .toArray(ConfigKey<?>[]::new);

    private MenuReader() {}

    /** Returns the menu with a Back row added at the end of every level, for displays that have no back button. */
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
        ConfigKey<?> kind = item.oneOf(KINDS).orElse(LABEL);
        if (kind == SWITCH) {
            return setting(item, SWITCH, new Range.Switch(item.get(PAYLOAD_OFF), item.get(PAYLOAD_ON)));
        } else if (kind == NUMBER) {
            return setting(item, NUMBER, steps(item));
        } else if (kind == CHOICE) {
            return setting(item, CHOICE, item.get(OPTIONS));
        } else if (kind != MENU && kind != LABEL) {
            return new MenuItem.Trigger(item.get(LABEL), ActionReader.read(item), item.get(CONFIRM));
        }
        ActionReader.refuseRetain(item);
        return kind == MENU
                ? new MenuItem.Submenu(item.get(LABEL), item.get(MENU))
                : new MenuItem.Info(item.get(LABEL));
    }

    private static MenuItem setting(Section item, ConfigKey<Action> kind, Options options) {
        Action action = item.get(kind);
        if (!(action instanceof Action.Publish publish)) {
            ActionReader.refuseRetain(item);
        } else if (item.get(ActionReader.RETAIN)) {
            action = new Action.Publish(publish.topic(), publish.payload(), true);
        }
        if (action instanceof Action.Run run
                && shellMaySplit(options)
                && ShellQuoting.hasUnquotedValue(run.command().arguments())) {
            item.place(kind)
                    .warn("outside double quotes, the shell splits $VALUE at spaces and expands * and ? in it;"
                            + " write \"$VALUE\", after -- if the program takes options");
        }
        return new MenuItem.Setting(
                item.get(LABEL),
                action,
                item.find(VALUE).orElse(null),
                options,
                item.find(UNIT).orElse(""));
    }

    /**
     * Returns whether a menu setting's value may contain a space or a wildcard, which a shell would split or expand.
     * Options that come from a template may contain anything.
     */
    private static boolean shellMaySplit(Options options) {
        return switch (options) {
            case Options.Listed _ -> true;
            case Range.Steps _ -> false;
            case Range range ->
                IntStream.range(0, range.size())
                        .anyMatch(at -> range.value(at).text().matches("(?s).*[\\s*?\\[].*"));
        };
    }

    private static Range steps(Section item) {
        BigDecimal span = item.get(MAX).subtract(item.get(MIN));
        if (span.signum() <= 0) {
            throw item.place(MAX).errorExpecting("a number above min");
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
            throw entry.errorExpecting("a plain number, such as 0.5");
        }
        return new BigDecimal(text);
    }
}
