package lcdagent.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import lcdagent.messaging.homeassistant.DiscoveryAddress;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Secret;
import lcdagent.messaging.mqtt.Tls;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/** Reads the top level and the broker's part of a configuration. */
record ConfigReader(Path file, Map<String, String> environment, String host) {
    static final String PASSWORD_WAYS =
            "use password_file, or set the variable " + Access.PASSWORD_VARIABLE + " and leave password out";
    private static final List<String> PASSWORD_CREDENTIALS = List.of("mqtt-password", "password");

    Config read(Entry root) {
        Section top = root.section(
                "mqtt",
                "state_dir",
                "telemetry_interval",
                "home_assistant",
                "locale",
                "time_zone",
                "time_format",
                "date_format",
                "displays");
        Section mqtt = top.require("mqtt", "{url: mqtt://localhost}")
                .section(
                        "url",
                        "prefix",
                        "username",
                        "password",
                        "password_file",
                        "ca_file",
                        "cert_file",
                        "key_file",
                        "keep_alive",
                        "clean_session",
                        "retained_probe");
        Tls.Pems pems =
                new Tls.Pems(secretFile(mqtt, "ca_file"), secretFile(mqtt, "cert_file"), secretFile(mqtt, "key_file"));
        Access access = access(mqtt, pems);
        Optional<Entry> homeAssistant = top.find("home_assistant");
        Optional<Section> discovery = homeAssistant
                .filter(Entry::isMapping)
                .map(entry -> entry.section("discovery_prefix", "image_interval"));
        boolean discovered =
                discovery.isPresent() || homeAssistant.map(Entry::flag).orElse(true);
        return new Config(
                access,
                pems,
                mqtt.find("prefix").map(ConfigReader::prefix).orElse(Topics.DEFAULT_PREFIX),
                mqtt.find("retained_probe").map(Entry::flag).orElse(true),
                mqtt.find("clean_session").map(Entry::flag).orElse(false),
                top.find("state_dir").map(this::path).orElseGet(this::defaultStateDir),
                top.seconds("telemetry_interval", 0.05, Duration.ofSeconds(30)),
                discovered
                        ? discovery
                                .flatMap(it -> it.find("discovery_prefix"))
                                .map(ConfigReader::prefix)
                                .orElse(DiscoveryAddress.DEFAULT_PREFIX)
                        : null,
                discovery
                        .flatMap(it -> it.find("image_interval"))
                        .map(entry -> entry.seconds(0.5))
                        .orElse(Duration.ofSeconds(5)),
                new DisplayReader(top, host)
                        .read(top.require("displays", "[{id: kitchen, size: 20x4, simulated: true}]")),
                // Last, once all is read.
                root.file().warnings());
    }

    private static String prefix(Entry entry) {
        return entry.checked(() -> Topics.checkPrefix(entry.text().strip()));
    }

    private Access access(Section mqtt, Tls.Pems pems) {
        Entry url = mqtt.require("url", "mqtt://localhost:1883");
        boolean certificates = mqtt.has("ca_file") || mqtt.has("cert_file");
        // A comma in a password splits its URL, so the part with the @ is refused before the other can be quoted.
        url.words().stream()
                .filter(entry -> entry.text().contains("@"))
                .forEach(entry -> entry.checked(() -> Broker.parse(entry.text())));
        List<Broker> brokers = url.words().stream()
                .map(entry -> entry.checked(() -> Broker.parse(entry.text(), certificates)))
                .toList();
        if (brokers.isEmpty()) {
            throw url.error("the list is empty; give a URL such as mqtt://localhost:1883");
        }
        Entry tlsPlace =
                mqtt.place(mqtt.has("cert_file") ? "cert_file" : mqtt.has("key_file") ? "key_file" : "ca_file");
        SSLContext tls = tlsPlace.checked(pems::context);
        Secret password = password(mqtt);
        String username = mqtt.find("username")
                .map(entry -> literal(entry, "write the name itself"))
                .orElse(null);
        int keepAlive = mqtt.find("keep_alive")
                .map(entry -> entry.spelled(Spellings::seconds).whole(1, 3600))
                .orElse(Access.DEFAULT_KEEP_ALIVE);
        return mqtt.place("").checked(() -> new Access(brokers, username, password, tls, keepAlive));
    }

    private @Nullable Secret password(Section mqtt) {
        if (mqtt.has("password")) {
            if (mqtt.has("password_file")) {
                throw mqtt.place("password").error("password_file is given too; keep one");
            }
            return new Secret(literal(mqtt.place("password"), PASSWORD_WAYS));
        }
        Path named = secretFile(mqtt, "password_file");
        Path source = named != null
                ? named
                : PASSWORD_CREDENTIALS.stream()
                        .flatMap(name -> credential(name).stream())
                        .findFirst()
                        .orElse(null);
        return source != null
                ? mqtt.place("password_file").checked(() -> Secret.read(source))
                : variable(Access.PASSWORD_VARIABLE).map(Secret::new).orElse(null);
    }

    /** Warns of what a shell, Compose or Home Assistant would fill in. */
    private static String literal(Entry entry, String fix) {
        if (entry.text().matches("(?s).*\\$\\{.+}.*|\\$[A-Z_][A-Z0-9_]+(/.*)?|\\{\\{.+}}|!secret .+")) {
            entry.warn("variables and secrets are not filled in, so this is used as it is written; " + fix);
        }
        return entry.text();
    }

    /** A bare name is first looked for among the unit's systemd credentials. */
    private @Nullable Path secretFile(Section mqtt, String key) {
        return mqtt.find(key)
                .map(entry -> {
                    Path beside = path(entry);
                    Path found = credential(entry.text()).orElse(beside);
                    entry.checked(() -> UserFiles.read(found));
                    return found;
                })
                .orElse(null);
    }

    private Optional<Path> credential(String name) {
        return variable("CREDENTIALS_DIRECTORY")
                .map(folder -> Path.of(folder).resolve(name))
                .filter(Files::exists);
    }

    private Path path(Entry entry) {
        try {
            String path = literal(entry, "write the path itself");
            return path.startsWith("~/") ? home().resolve(path.substring(2)) : file.resolveSibling(path);
        } catch (InvalidPathException e) {
            throw entry.wrong("a path that this system's locale can spell");
        }
    }

    private Path defaultStateDir() {
        return variable("STATE_DIRECTORY")
                .map(folders -> Path.of(folders.split(":", -1)[0]))
                .orElseGet(() -> variable("XDG_STATE_HOME")
                        .map(Path::of)
                        .orElse(home().resolve(".local/state"))
                        .resolve("lcd-agent"));
    }

    private Path home() {
        return Path.of(variable("HOME").orElse(System.getProperty("user.home")));
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isEmpty());
    }
}
