package lcdagent.config;

import java.util.Arrays;
import lcdagent.protocol.Command;
import lcdagent.protocol.Text;
import lcdagent.screen.controls.Action;
import lcdagent.screen.menu.Target;
import lcdagent.screen.pages.Phrase;

/** Reads what a gesture does: a word, or a mapping. */
final class ActionReader {
    /** A topic to publish to. */
    static final Type<String> TARGET = Types.TOPIC.then((entry, topic) -> {
        if (topic.contains("{") || topic.startsWith("$")) {
            throw entry.wrong("a fixed topic that does not start with $, since no reading may choose where to publish");
        }
        return topic;
    });

    private static final Keys KEYS = new Keys("An action");
    private static final Key<String> PUBLISH = KEYS.live("publish", TARGET, "Publishes to this topic, at QoS 1.")
            .example("lamp/set")
            .mistakenAs("topic");
    private static final Key<Phrase> PAYLOAD = KEYS.live("payload", Types.TEMPLATE, "What is published.")
            .onlyWith(PUBLISH)
            .required("TOGGLE");
    private static final Key<Boolean> RETAIN = KEYS.live("retain", Types.FLAG, "Whether the broker retains it.")
            .onlyWith(PUBLISH)
            .orElse(false);
    private static final Key<String> PAGE = KEYS.live(
                    "page",
                    Types.scalar("a name", ActionReader::page),
                    "Shows this page for one turn, even if it is hidden or has a lower priority.")
            .example("main");

    static final Type<Action> TYPE = Types.scalar(
                    "`next`, `previous`, `select`, `back`, `event`",
                    ActionReader::word,
                    "next",
                    "previous",
                    "select",
                    "back",
                    "event")
            .or(KEYS.section().map(ActionReader::mapping));

    private ActionReader() {}

    private static Action word(Entry entry) {
        String word = entry.text().strip();
        if (word.equalsIgnoreCase("event")) {
            return new Action.Report();
        }
        return Arrays.stream(lcdagent.screen.actions.Key.values())
                .filter(key -> key.toString().equalsIgnoreCase(word))
                .map(Action.Navigate::new)
                .findFirst()
                .orElseThrow(() -> entry.wrong(
                        "next, previous, select, back, event, {page: NAME} or {publish: TOPIC, payload: TEXT}"));
    }

    private static Action mapping(Section action) {
        return action.oneOf(PUBLISH, PAGE).orElse(PUBLISH) == PAGE
                ? new Action.ShowPage(action.get(PAGE))
                : new Action.Publish(new Target(action.get(PUBLISH), action.get(RETAIN)), action.get(PAYLOAD));
    }

    private static String page(Entry entry) {
        String name = new Command.DeletePage(entry.text().strip()).name();
        if (!entry.scope().pages().contains(name) && !name.equals(Command.MAIN)) {
            entry.warn("no configured page is called " + Text.quote(name)
                    + ", so this does nothing until one is published");
        }
        return name;
    }
}
