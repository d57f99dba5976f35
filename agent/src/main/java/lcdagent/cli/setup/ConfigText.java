package lcdagent.cli.setup;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lcdagent.config.Config;
import lcdagent.config.ConfigException;
import lcdagent.device.Hardware;
import lcdagent.glass.Geometry;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/** Turns answers into YAML. The configuration's own reader judges them, so that setup takes just what it takes. */
final class ConfigText {
    private static final String TIME = "\"{{ now().strftime('%H:%M:%S') }}\"";
    private static final List<String> NARROW_ROWS = List.of(TIME, "Hello");
    private static final List<String> ROWS = List.of(
            "{text: Hello, right: " + TIME + "}",
            "{text: CPU, right: \"{{ system.cpu_percent | round | int }}%\"}",
            "{text: Memory, right: \"{{ system.memory_percent | round | int }}%\"}",
            "\"{ip}\"");

    private static final String PROBE =
            "{file: /sys/bus/w1/devices/28-*/temperature, value_template: \"{{ value | float / 1000 }}\", decimals: 1}";
    private static final List<String> NO_BROKER = List.of(
            "# With a broker, the display also takes messages, and appears in Home Assistant.",
            "# mqtt:",
            "#   url: mqtt://localhost:1883");

    private ConfigText() {}

    /** The files are named as they lie beside the configuration. */
    static String file(
            String id,
            FoundDisplay display,
            @Nullable Login login,
            @Nullable String passwordFile,
            @Nullable String caFile,
            List<String> homeAssistantKeys,
            String reload) {
        List<String> lines = new ArrayList<>(List.of(
                "# yaml-language-server: $schema=/usr/share/lcd-agent/config.schema.json",
                "# lcd-agent's configuration; docs/keys.md has every key. After a change:",
                "#   " + reload,
                ""));
        lines.addAll(
                login == null
                        ? NO_BROKER
                        : List.of("mqtt:", "  url: " + quote(login.broker().toString())));
        if (login != null && login.username() != null) {
            lines.add("  username: " + quote(login.username()));
        }
        if (passwordFile != null) {
            lines.add("  password_file: " + passwordFile + "    # beside this file");
        }
        if (caFile != null) {
            lines.add("  ca_file: " + caFile);
        }
        if (!homeAssistantKeys.isEmpty()) {
            lines.addAll(List.of(
                    "", "# A row below shows an entity as \"{{ states('sensor.outside') }}\".", "home_assistant:"));
            homeAssistantKeys.forEach(key -> lines.add("  " + key));
        }
        Geometry size = display.size();
        List<String> rows = (size.columns() < 16 ? NARROW_ROWS : ROWS).subList(0, size.rows());
        return String.join("\n", lines)
                + """


                displays:
                  - id: %s    # its topics are lcd/%s/set/text and so on
                    groups: [all]    # further names that it answers to
                    size: %s
                    rom: %s    # the character set that is built into it
                    %s
                    on_stop: dark    # a stopped agent leaves no frozen clock; keep leaves the text and the light

                    # Readings from a topic, a url, a file or a command. A row below shows this one as "{temp}°C".
                    # values:
                    #   temp: %s

                    # Shown until text is sent. Between {{ and }} is Jinja, as in Home Assistant.
                    pages:
                      main:
                %s""".formatted(
                        quote(id),
                        id,
                        size,
                        display.rom(),
                        display.wiring(),
                        login == null ? PROBE : "{topic: zigbee2mqtt/kitchen, field: temperature}",
                        rows.stream().map(row -> "        - " + row + "\n").collect(Collectors.joining()));
    }

    static String quote(String text) {
        // The reader takes a no-break space that is not escaped for a plain one.
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\u00A0", "\\u00A0")
                        .replace("\u202F", "\\u202F")
                + '"';
    }

    /** Throws a {@link Refusal}. */
    static Hardware hardware(String wiring, Geometry size) {
        return parse("localhost", wiring, size).displays().getFirst().hardware();
    }

    /** Throws a {@link Refusal}. */
    static Broker broker(String address) {
        List<Broker> brokers = requireNonNull(
                        parse(address, FoundDisplay.SIMULATED, Geometry.G16X2).access())
                .brokers();
        if (brokers.size() > 1) {
            throw new Refusal("give one address, with no space in it");
        }
        return brokers.getFirst();
    }

    private static Config parse(String url, String wiring, Geometry size) {
        String yaml = "{mqtt: {url: %s}, displays: [{id: lcd, size: %s, %s}]}".formatted(quote(url), size, wiring);
        try {
            return Config.parse(yaml, Path.of("answer"), Map.of(), "");
        } catch (ConfigException e) {
            // The line and the key are those of a file that the user has not seen.
            throw new Refusal(e.mistakes().getFirst().problem());
        }
    }
}
