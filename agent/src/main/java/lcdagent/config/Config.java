package lcdagent.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.config.parsing.HostEnvironment;
import lcdagent.config.parsing.Mistake;
import lcdagent.config.parsing.YamlFile;
import lcdagent.config.sections.BrokerReader;
import lcdagent.device.Hardware;
import lcdagent.glass.Geometry;
import lcdagent.messaging.client.ClientSpec;
import lcdagent.messaging.homeassistant.Accessories;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Access;
import lcdagent.net.Tls;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import lcdagent.screen.readings.Value;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import org.jspecify.annotations.Nullable;

/**
 * A whole configuration file, after every check has passed.
 *
 * @param discoveryPrefix the topic prefix of Home Assistant's MQTT discovery; null turns off discovery and the image
 *     topic
 * @param homeAssistant the connection to Home Assistant, or null if none is configured
 * @param warnings messages about settings that are allowed but probably not meant, each with its file and line
 */
public record Config(
        BrokerReader.Settings mqtt,
        Path stateDir,
        Duration telemetryInterval,
        @Nullable String discoveryPrefix,
        Duration imageInterval,
        @Nullable HomeAssistantSpec homeAssistant,
        List<DisplayConfig> displays,
        List<String> warnings) {
    /** Returns how to reach the broker and log in, or null if no broker is configured. */
    public @Nullable Access access() {
        return mqtt.access();
    }

    public Tls.Pems pems() {
        return mqtt.pems();
    }

    public String prefix() {
        return mqtt.prefix();
    }

    /** Returns the configured values of all displays in one list. */
    public List<Value> values() {
        return displays.stream()
                .flatMap(display -> display.content().values().stream())
                .toList();
    }

    /** Returns the settings of one display's MQTT connection, or null if no broker is configured. */
    public @Nullable ClientSpec client(DisplayConfig display, String version) {
        if (access() == null) {
            return null;
        }
        Topics topics = new Topics(prefix(), display.id());
        Hardware hardware = display.hardware();
        Geometry geometry = display.panel().geometry();
        String model = display.module() != null ? display.module().name() : geometry + " character display";
        return mqtt.client(
                topics,
                display.groups(),
                Value.topics(display.content().values()),
                discoveryPrefix == null
                        ? null
                        : new Discovery(
                                discoveryPrefix,
                                topics,
                                model,
                                geometry.rows(),
                                new Accessories(hardware.keyNames(), hardware.dims(), hardware.hasColors()),
                                version),
                telemetryInterval);
    }

    /** Reads and checks a configuration file. Throws a {@link ConfigException} that lists every mistake in the file. */
    public static Config load(Path file, Map<String, String> environment, String host) {
        return load(new HostEnvironment(file, environment, host), false);
    }

    /**
     * Reads a configuration file, but lets a page's text stay as typed if its template has a mistake. Release 0.1.0 had
     * no templates, and its files must still start. {@link DisplayConfig#mistakes} lists the mistakes that were let
     * through.
     */
    public static Config loadTolerantly(Path file, Map<String, String> environment, String host) {
        return load(new HostEnvironment(file, environment, host), true);
    }

    private static Config load(HostEnvironment environment, boolean tolerant) {
        Path file = environment.file();
        byte[] bytes;
        try {
            bytes = UserFiles.read(file);
        } catch (Refusal refusal) {
            throw new ConfigException(List.of(new Mistake(file.toString(), 0, 0, "", refusal.reason())));
        }
        YamlFile yaml = new YamlFile(file.toString(), Text.decode(bytes), tolerant);
        if (!Text.isUnicode(bytes)) {
            String warning =
                    "the file is not valid UTF-8, so Windows-1252 is assumed; if its text comes out wrong, save it as UTF-8";
            yaml.warn(new Mistake(yaml.name(), 1, 0, "", warning));
        }
        return ConfigReader.read(yaml, environment);
    }

    /**
     * Reads a configuration from text. The given file is not opened: error messages use its name, and relative paths
     * start from its folder.
     */
    public static Config parse(String yaml, Path file, Map<String, String> environment, String host) {
        return ConfigReader.read(
                new YamlFile(file.toString(), yaml, false), new HostEnvironment(file, environment, host));
    }
}
