package lcdagent.config.sections;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.KnownValues;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.EntityReader;
import lcdagent.config.templates.PhraseReader;
import lcdagent.config.templates.VerbatimText;
import lcdagent.device.keys.KeyWiring;
import lcdagent.protocol.Message;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import lcdagent.template.Template;
import lcdagent.template.syntax.TemplateException;
import org.jspecify.annotations.Nullable;

/**
 * Reads where a value's data comes from, such as a topic, a URL, a file or a command, and how often that source is
 * polled.
 */
final class SourceReader {
    private static final Pattern URL_LIKE = Pattern.compile("(?i)https?://.*");
    private static final Pattern PATH_LIKE = Pattern.compile("/(sys|proc|dev|run|var|tmp|etc|mnt)/.*");

    /**
     * A command to run: either text for the shell, or a list of arguments that runs with no shell. No error message
     * quotes a command, because a command may hold a secret.
     */
    static final Type<Source.Program> COMMAND_LINE = Type.of(Types.TEXT.list().shape(), SourceReader::command);

    private static final KeyTable ASKING = new KeyTable("A value's ask");
    private static final ConfigKey<String> PUBLISH = ASKING.live(
                    "publish",
                    Types.PUBLISH_TOPIC,
                    "The topic to publish to. `ask: some/topic` is short for this alone.")
            .required("cmnd/plug/status")
            .mistakenAs("topic");
    private static final ConfigKey<String> PAYLOAD = ASKING.live(
            "payload",
            RequestReader.TEXT_OR_JSON,
            "What is published. A mapping is sent as JSON. The default is nothing.");

    static final KeyTable KEYS = new KeyTable("A value's source");
    static final ConfigKey<String> TOPIC = KEYS.live(
                    "topic",
                    Type.of(Types.TOPIC.shape(), SourceReader::topic),
                    "One whole topic, with no wildcard. `temp: some/topic` is short for this alone. A value has exactly one [source](sources.md).")
            .example("zigbee2mqtt/kitchen")
            .mistakenAs("state_topic");
    private static final ConfigKey<Message> ASK = KEYS.live(
                    "ask",
                    ASKING.sectionOrJust(PUBLISH)
                            .map(ask -> new Message(
                                    ask.get(PUBLISH), ask.find(PAYLOAD).orElse(""))),
                    "A publish that makes the device report. It is sent on connecting, and then at each interval.")
            .onlyWith(TOPIC);
    private static final ConfigKey<Path> FILE = KEYS.live(
                    "file",
                    Types.PATH.then(VerbatimText::checkAndReturn),
                    "A file to read. A `*` may stand for a part of the path, and must match one file.")
            .example("/sys/class/thermal/thermal_zone0/temp")
            .mistakenAs("file_path|filename");
    private static final ConfigKey<Source.Program> COMMAND = KEYS.live(
                    "command",
                    COMMAND_LINE,
                    "Text for `/bin/sh`, or a list that runs with no shell. What it prints is the payload.")
            .example("uptime -p")
            .mistakenAs("cmd|exec|run|shell|script");

    private static final ConfigKey<String> ENTITY = KEYS.live(
                    "entity",
                    EntityReader.ID,
                    "One of [Home Assistant's entities](home-automation.md#show-an-entity). Its state is the payload.")
            .example("sensor.outside")
            .mistakenAs("entity_id");
    private static final ConfigKey<String> ATTRIBUTE = KEYS.live(
                    "attribute", Types.TEXT, "The attribute to take in place of the entity's state.")
            .onlyWith(ENTITY);
    static final ConfigKey<Integer> LINE = KEYS.restarts(
                    "line",
                    Types.PIN,
                    "The GPIO line of [a sensor or a switch](sources.md#show-a-switch-or-a-sensor-on-a-gpio-pin). The payload is `ON` or `OFF`.")
            .example("17")
            .mistakenAs("pin|gpio");
    private static final ConfigKey<Boolean> ACTIVE_HIGH = KEYS.restarts(
                    "active_high",
                    Types.FLAG,
                    "`true` if the line is `ON` when it is high, and not when it is grounded.")
            .orElse(false)
            .onlyWith(LINE);
    private static final ConfigKey<Duration> DEBOUNCE = KEYS.restarts(
                    "debounce", AccessoryReader.DEBOUNCE_TIME, "How long the line must be steady, up to `500ms`.")
            .orElse(KeyWiring.Key.USUAL_DEBOUNCE.toMillis() + "ms")
            .onlyWith(LINE);
    private static final ConfigKey<Template> TEMPLATE = KEYS.live(
                    "template",
                    Types.scalar("a template", SourceReader::template),
                    "Works the value out from those above it. It is missing while it lacks one.")
            .example("\"{{ solar - watts }}\"");

    static {
        KEYS.include(RequestReader.KEYS);
    }

    private static final ConfigKey<Duration> EVERY = KEYS.live(
                    "every",
                    Types.time(0.5),
                    "The time between polls. The default is 60 for `url` and `ask`, and 10 for the others.")
            .onlyWith(RequestReader.URL, FILE, COMMAND, ASK)
            .mistakenAs("interval|scan_interval|update_interval|poll|poll_interval|refresh");
    private static final ConfigKey<Duration> TIMEOUT = KEYS.live(
                    "timeout",
                    Types.time(0.05, 3600),
                    "How long one poll may take. For a reading that gets old, see `stale_after`.")
            .orElse(10)
            .onlyWith(RequestReader.URL, FILE, COMMAND, ASK)
            .mistakenAs("command_timeout");

    private SourceReader() {}

    static Source source(Section value) {
        ConfigKey<?> kind = value.oneOf(TOPIC, RequestReader.URL, FILE, COMMAND, ENTITY, LINE, TEMPLATE)
                .orElseThrow(
                        () -> value.place()
                                .error(
                                        "topic is missing; add it, as in topic: zigbee2mqtt/kitchen, or give url, file, command, entity, line or template"));
        if (kind == RequestReader.URL) {
            return RequestReader.read(value);
        } else if (kind == ENTITY) {
            return new Source.Entity(value.get(ENTITY), value.find(ATTRIBUTE).orElse(null));
        } else if (kind == LINE) {
            return new Source.Line(value.get(LINE), value.get(ACTIVE_HIGH), value.get(DEBOUNCE));
        } else if (kind == TEMPLATE) {
            return new Source.Computed(value.get(TEMPLATE));
        } else if (kind == FILE) {
            return new Source.File(value.get(FILE).toAbsolutePath().toString());
        }
        return kind == COMMAND ? value.get(COMMAND) : new Source.Topic(value.get(TOPIC));
    }

    /**
     * Returns how often a value's source is polled and how long a poll may take. Returns null for a source that sends
     * its data without being asked.
     */
    static @Nullable PollSettings polling(Section value, Source source) {
        if (!(source instanceof Source.Polled) && !value.has(ASK)) {
            return null;
        }
        boolean isLocal = source instanceof Source.File || source instanceof Source.Program;
        return new PollSettings(
                value.find(EVERY).orElse(Duration.ofSeconds(isLocal ? 10 : 60)),
                value.get(TIMEOUT),
                value.find(ASK).orElse(null));
    }

    /**
     * Reads a value's MQTT topic. Text that looks like a URL or a file's path gets only a warning, because a topic may
     * look like anything. Such text is an error if there is no broker or the text has a wildcard.
     */
    private static String topic(Entry entry) {
        String text = entry.text();
        String key = URL_LIKE.matcher(text).matches()
                ? "url"
                : PATH_LIKE.matcher(text).matches() ? "file" : null;
        if (key != null) {
            String hint = "this is taken for an MQTT topic; to read a %1$s, write {%1$s: \"…\"}".formatted(key);
            if (!entry.context().hasBroker || text.matches(".*[+#].*")) {
                throw entry.error(hint);
            }
            entry.warn(hint);
        }
        return Types.TOPIC.read(entry);
    }

    private static Source.Program command(Entry entry) {
        List<String> words =
                Types.TEXT.then(VerbatimText::checkAndReturn).list().read(entry);
        if (words.isEmpty() || words.getFirst().isBlank()) {
            throw entry.error("the command is empty; give one, such as uptime -p");
        } else if (words.stream().anyMatch(word -> word.contains("\0"))) {
            throw entry.error("a command cannot hold a NUL character; remove it");
        }
        String folder = String.valueOf(
                entry.context().environment.file().toAbsolutePath().getParent());
        return entry.isList() ? new Source.Program(words, folder) : Source.Program.shell(words.getFirst(), folder);
    }

    private static Template template(Entry entry) {
        if (!entry.text().contains("{")) {
            throw entry.errorExpecting("a template in quotes, such as " + Text.quote("{{ " + entry.text() + " }}"));
        }
        try {
            return new PhraseReader(KnownValues.of(entry.context().values))
                    .parse(entry)
                    .template();
        } catch (TemplateException.UnknownName unknown) {
            throw entry.error(
                    Set.of("value", "value_json").contains(unknown.name())
                            ? "template is a source of its own; to work on a payload, write value_template"
                            : unknown.getMessage() + " (it may use only the values above it)");
        } catch (TemplateException mistake) {
            throw PhraseReader.error(entry, mistake);
        }
    }
}
