package lcdagent.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.HostEnvironment;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.MistakeException;
import lcdagent.config.parsing.ParseContext;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Types;
import lcdagent.config.parsing.YamlFile;
import lcdagent.config.sections.BrokerReader;
import lcdagent.config.sections.FormatsReader;
import lcdagent.config.sections.HomeAssistantReader;
import lcdagent.messaging.mqtt.Access;
import lcdagent.sources.homeassistant.HomeAssistantSpec;

/** Declares and reads the top-level keys of a configuration file. */
final class ConfigReader {
    static final KeyTable KEYS = new KeyTable("The top level");
    private static final ConfigKey<Section> MQTT = KEYS.restarts(
                    "mqtt",
                    BrokerReader.KEYS.section(),
                    "The broker. Without it, the displays show their own pages and [sources](sources.md).")
            .mistakenAs(
                    BrokerReader.ADDRESS_WRONG_NAMES + "|url|username|password",
                    "the broker goes under mqtt, as in mqtt: {url: mqtt://broker.local:1883}");
    private static final ConfigKey<List<Section>> DISPLAYS = KEYS.live(
                    "displays", DisplayReader.TYPE.list(), "The displays that this agent drives.")
            .required("[{id: kitchen, size: 20x4, simulated: true}]")
            .mistakenAs(
                    DisplayReader.SIZE_WRONG_NAMES
                            + "|lcd|id|size|gpio|i2c|values|pages|glyphs|backlight|buttons|encoder|menu",
                    "this belongs to a display, so indent it under one in displays");
    private static final ConfigKey<Path> STATE_DIR = KEYS.restarts(
            "state_dir",
            Types.PATH,
            "Where each display [saves what it shows](reliability.md#restarts). The default is systemd's `STATE_DIRECTORY`,"
                    + " which is `/var/lib/lcd-agent` under the package, or else `lcd-agent` in `$XDG_STATE_HOME` or `~/.local/state`.");
    private static final ConfigKey<Duration> TELEMETRY_INTERVAL = KEYS.restarts(
                    "telemetry_interval",
                    Types.time(0.05),
                    "The time between reports of a display's [counters](mqtt.md#telemetry).")
            .orElse(30);
    private static final ConfigKey<Section> HOME_ASSISTANT = KEYS.restarts(
                    "home_assistant",
                    HomeAssistantReader.TYPE,
                    "The connection to Home Assistant, and how the displays appear in it. `false` keeps them out, and turns off the `image` topic.")
            .orElse(true);

    static {
        KEYS.include(FormatsReader.KEYS);
    }

    private ConfigReader() {}

    /** Builds the checked configuration, or throws a {@link ConfigException} that lists every mistake in the file. */
    static Config read(YamlFile file, HostEnvironment environment) {
        try {
            Entry root = file.root(new ParseContext(file, environment, ""));
            Supplier<Config> config = root.attempt(() -> read(new Section(root, KEYS, root.mapping())));
            file.throwIfMistakes();
            return config.get();
        } catch (MistakeException e) {
            throw new ConfigException(e.mistakes());
        }
    }

    private static Config read(Section top) {
        ParseContext context = top.context();
        top.check(() -> context.hasBroker = top.has(MQTT));
        top.check(() -> context.hasHomeAssistant = top.get(HOME_ASSISTANT).has(HomeAssistantReader.URL));
        top.readAll();
        Supplier<Optional<HomeAssistantSpec>> homeAssistant =
                top.attempt(() -> HomeAssistantReader.connection(top.get(HOME_ASSISTANT)));
        Supplier<Optional<Access>> access = top.attempt(() -> top.find(MQTT).map(BrokerReader::access));
        if (top.get(DISPLAYS).isEmpty()) {
            throw top.place(DISPLAYS).error("the list is empty; add a display");
        }
        List<DisplayConfig> displays = new DisplayReader(top).read(top.get(DISPLAYS));
        if (!top.has(MQTT)
                && displays.stream()
                        .allMatch(display -> display.content().pages().isEmpty()
                                && display.controls().menu().items().isEmpty())) {
            top.place(DISPLAYS).warn("with no broker and no pages there is nothing to show; add mqtt or pages");
        }
        // If the file has no mqtt section, an empty one stands in, so that the keys of that section give their
        // defaults.
        Section mqtt = top.find(MQTT).orElseGet(() -> new Section(top.place(), BrokerReader.KEYS, Map.of()));
        Section home = top.get(HOME_ASSISTANT);
        Path stateDir = top.find(STATE_DIR).orElse(context.environment.stateDir());
        top.compareOnReload(STATE_DIR, stateDir);
        boolean discovery = home.get(HomeAssistantReader.DISCOVERY);
        return new Config(
                BrokerReader.settings(mqtt, access.get().orElse(null)),
                stateDir,
                top.get(TELEMETRY_INTERVAL),
                discovery ? home.get(HomeAssistantReader.DISCOVERY_PREFIX) : null,
                discovery ? home.get(HomeAssistantReader.IMAGE_INTERVAL) : Duration.ZERO,
                homeAssistant.get().orElse(null),
                displays,
                context.file.warnings());
    }
}
