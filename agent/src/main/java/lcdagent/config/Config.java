package lcdagent.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Tls;
import lcdagent.messaging.mqtt.UserFiles;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A whole configuration, checked.
 *
 * @param discoveryPrefix Home Assistant's; null turns discovery and the picture off
 */
public record Config(
        Access access,
        Tls.Pems pems,
        String prefix,
        Path stateDir,
        Duration telemetryInterval,
        @Nullable String discoveryPrefix,
        Duration imageInterval,
        List<DisplayConfig> displays) {
    public static final String DEFAULT_DISCOVERY_PREFIX = "homeassistant";

    /** Throws {@link ConfigException}. */
    public static Config load(Path file, Map<String, String> environment, String host) {
        byte[] bytes;
        try {
            bytes = UserFiles.read(file);
        } catch (Refusal refusal) {
            throw new ConfigException(String.valueOf(refusal.getMessage()));
        }
        if (!Text.isUnicode(bytes)) {
            LoggerFactory.getLogger(Config.class)
                    .warn(
                            "{} is not valid UTF-8, so Windows-1252 is assumed; if its text comes out wrong, save it as UTF-8.",
                            file);
        }
        return parse(Text.decode(bytes), file, environment, host);
    }

    /** The file is named in errors, and relative paths start from its folder. */
    public static Config parse(String yaml, Path file, Map<String, String> environment, String host) {
        return new ConfigReader(file, environment, host).read(Entry.root(yaml, file.toString()));
    }
}
