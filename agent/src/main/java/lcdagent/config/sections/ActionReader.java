package lcdagent.config.sections;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.KnownValues;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.EntityReader;
import lcdagent.config.templates.JsonReader;
import lcdagent.config.templates.PhraseReader;
import lcdagent.protocol.Command;
import lcdagent.protocol.Text;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.JsonTemplate;
import lcdagent.screen.actions.NavigationKey;
import lcdagent.screen.actions.PayloadTemplate;
import lcdagent.screen.readings.Source;

/**
 * Reads the action of a button, a knob or a menu item. An action is a word such as {@code next}, or a mapping such as
 * <code>{run: reboot}</code>.
 */
final class ActionReader {
    private static final Map<String, Action> WORDS = words();

    /**
     * Matches <code>{value}</code> or <code>{{ value }}</code> in a command, where neither is filled in. The shell's
     * <code>${value}</code> does not match.
     */
    private static final Pattern CHOSEN_IN_BRACES = Pattern.compile("(?<!\\$)\\{\\s*value\\s*[|}]");

    /** The keys of an action that is written as a mapping. A menu item that performs an action takes these keys too. */
    static final KeyTable KEYS = new KeyTable("An action");

    private static final ConfigKey<String> PUBLISH = KEYS.live(
                    "publish", Types.PUBLISH_TOPIC, "Publishes to this topic, at QoS 1.")
            .example("lamp/set")
            .mistakenAs("topic");
    private static final ConfigKey<PayloadTemplate> PAYLOAD = KEYS.live(
                    "payload",
                    Type.of(new Shape.Any("text, a template, a mapping or a list"), ActionReader::payload),
                    "What is published. A mapping or a list is sent as JSON. In a setting, the default is what was chosen.")
            .onlyWith(PUBLISH)
            .example("TOGGLE");
    static final ConfigKey<Boolean> RETAIN = KEYS.live(
                    "retain", Types.FLAG, "Whether the broker retains what is published.")
            .orElse(false);
    private static final ConfigKey<Source.Program> RUN = KEYS.live(
                    "run",
                    SourceReader.COMMAND_LINE.then(ActionReader::command),
                    "Runs this: text for `/bin/sh`, or a list that runs with no shell.")
            .example("systemctl poweroff")
            .mistakenAs("command|cmd|exec|shell|script")
            .mistakenAs(
                    "url|uri|http|webhook", "to call a URL, run curl, as in run: curl -fsS http://lamp.local/toggle");
    private static final ConfigKey<Duration> TIMEOUT = KEYS.live(
                    "timeout", Types.time(0.05, 3600), "How long the command may take.")
            .onlyWith(RUN)
            .orElse(10);
    private static final ConfigKey<String> ACTION = KEYS.live(
                    "action",
                    EntityReader.ACTION,
                    "Calls one of [Home Assistant's actions](home-automation.md#control-an-entity-with-a-button-or-a-menu).")
            .example("light.toggle")
            .mistakenAs("service|perform_action");
    private static final ConfigKey<List<String>> ENTITY = KEYS.live(
                    "entity", EntityReader.TARGET.words(), "The entities that the action is for.")
            .onlyWith(ACTION)
            .orElse("[]")
            .mistakenAs("entity_id|target", "write entity: light.desk, and put an area_id or a device_id under data");
    private static final ConfigKey<JsonTemplate> DATA = KEYS.live(
                    "data",
                    Type.of(new Shape.Any("a mapping"), ActionReader::data),
                    "The action's data. Each text in it may be a template.")
            .onlyWith(ACTION)
            .orElse("{}")
            .mistakenAs("service_data|data_template");
    private static final ConfigKey<String> PAGE = KEYS.live(
                    "page",
                    Types.scalar("a name", ActionReader::page),
                    "Shows this page for one turn, even if it is hidden or has a lower priority.")
            .example("main");

    /** The keys that decide which kind of action a mapping describes. An action may have only one of these keys. */
    static final ConfigKey<?>[] KINDS = {PUBLISH, RUN, ACTION, PAGE};

    private static final Type<Section> SECTION = KEYS.section();

    static final Type<Action> TYPE = Types.scalar(
                    "`" + String.join("`, `", WORDS.keySet()) + "`",
                    ActionReader::word,
                    WORDS.keySet().toArray(String[]::new))
            .or(SECTION.map(ActionReader::read));

    /**
     * The action that sends a menu setting's new value. The user gives either a topic to publish the value to, or a
     * full action whose templates see the new value as {@code value}.
     */
    static final Type<Action> SETTING_ACTION = Types.PUBLISH_TOPIC
            .<Action>map(topic -> new Action.Publish(topic, new PayloadTemplate.Chosen(), false))
            .or(Type.of(SECTION.shape(), ActionReader::settingAction));

    private ActionReader() {}

    private static Map<String, Action> words() {
        Map<String, Action> words = new LinkedHashMap<>();
        for (var key : NavigationKey.values()) {
            words.put(key.toString(), new Action.Navigate(key));
        }
        words.put("home", new Action.Home());
        words.put("backlight", new Action.ToggleBacklight());
        words.put("event", new Action.Report());
        return words;
    }

    private static Action word(Entry entry) {
        Action action = WORDS.get(entry.text().strip().toLowerCase(Locale.ROOT));
        if (action == null) {
            throw entry.errorExpecting(String.join(", ", WORDS.keySet())
                    + ", {page: NAME}, {action: NAME, entity: ID}, {run: COMMAND} or {publish: TOPIC, payload: TEXT}");
        }
        return action;
    }

    private static Action settingAction(Entry entry) {
        KnownValues ofDisplay = entry.context().knownValues();
        entry.context().setKnownValues(ofDisplay.withVariable(Action.CHOSEN));
        try {
            Section action = SECTION.read(entry);
            return action.oneOf(KINDS).orElse(PUBLISH) == PUBLISH && !action.has(PAYLOAD)
                    ? new Action.Publish(action.get(PUBLISH), new PayloadTemplate.Chosen(), action.get(RETAIN))
                    : read(action);
        } finally {
            entry.context().setKnownValues(ofDisplay);
        }
    }

    /** Builds the action that a mapping describes. The mapping may be an action of its own or a menu item. */
    static Action read(Section action) {
        ConfigKey<?> kind = action.oneOf(KINDS).orElse(PUBLISH);
        if (kind == PUBLISH) {
            return new Action.Publish(action.get(PUBLISH), action.get(PAYLOAD), action.get(RETAIN));
        }
        refuseRetain(action);
        if (kind == ACTION) {
            return new Action.Call(action.get(ACTION), action.get(ENTITY), action.get(DATA));
        } else if (kind == RUN) {
            return new Action.Run(
                    action.get(RUN),
                    action.get(TIMEOUT),
                    Text.escape(action.place(RUN).path()));
        }
        return new Action.ShowPage(action.get(PAGE));
    }

    static void refuseRetain(Section section) {
        if (section.has(RETAIN)) {
            throw section.place(RETAIN).error("nothing is published here; put retain beside publish, or remove it");
        }
    }

    private static PayloadTemplate payload(Entry entry) {
        return entry.isJsonObject() || entry.isList()
                ? new PayloadTemplate.Json(JsonReader.template(entry))
                : new PayloadTemplate.Text(PhraseReader.TEMPLATE.read(entry));
    }

    private static JsonTemplate data(Entry entry) {
        if (!entry.isJsonObject()) {
            throw entry.errorExpecting("a mapping, such as {brightness_pct: 50}");
        }
        return JsonReader.template(entry);
    }

    private static Source.Program command(Entry entry, Source.Program command) {
        if (command.arguments().stream().anyMatch(CHOSEN_IN_BRACES.asPredicate())) {
            throw entry.error(
                    "a command is never filled in; it gets what was chosen in a variable, so write \"$VALUE\"");
        }
        if (entry.isList() && command.arguments().contains("$VALUE")) {
            entry.warn("a list runs with no shell, so $VALUE stays as it is written; give the command as text");
        }
        return command;
    }

    private static String page(Entry entry) {
        String name = entry.text().strip();
        Command.checkName(name);
        if (!entry.context().pageNames.contains(name) && !name.equals(Command.MAIN)) {
            entry.warn("no configured page is called " + Text.quote(name)
                    + ", so this does nothing until one is published");
        }
        return name;
    }
}
