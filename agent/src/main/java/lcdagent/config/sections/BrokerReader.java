package lcdagent.config.sections;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.HostEnvironment;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Spellings;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.messaging.client.ClientSpec;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/** Reads the {@code mqtt} section, which says how to reach the broker and log in. */
public final class BrokerReader {
    public static final String ADDRESS_WRONG_NAMES = "broker|host|hostname|server|address|ip|port|uri";
    static final Type<String> TOPIC_PREFIX = Types.TEXT.map(text -> Topics.checkPrefix(text.strip()));

    private static final Type<Integer> KEEP_ALIVE_SECONDS = Types.whole(1, 3600);

    public static final KeyTable KEYS = new KeyTable("The broker");
    private static final ConfigKey<List<String>> URL = KEYS.restarts(
                    "url",
                    Types.scalar("a URL", entry -> entry.text().strip()).words(),
                    "The broker, as `mqtt://host:1883` or `mqtts://host:8883`. A list is tried in order.")
            .required("mqtt://localhost:1883")
            .mistakenAs(ADDRESS_WRONG_NAMES, "the host and the port go in the URL, as in url: mqtt://broker.local:1883")
            .mistakenAs("tls|ssl|use_tls|use_ssl", "for TLS, start the url with mqtts://");
    private static final ConfigKey<String> PREFIX = KEYS.restarts("prefix", TOPIC_PREFIX, "The start of every topic.")
            .orElse(Topics.DEFAULT_PREFIX)
            .mistakenAs("topic|base_topic|topic_prefix", "topics start with prefix, and then a display's id")
            .mistakenAs("client_id", "remove it, as each display makes its own from its id");
    private static final ConfigKey<String> USERNAME = KEYS.restarts(
                    "username", Types.literal("write the name itself"), "The name to log in with.")
            .mistakenAs("user|login");
    private static final ConfigKey<Secret> PASSWORD = KEYS.restarts(
                    "password",
                    Types.literal(Entry.PASSWORD_WAYS).map(Secret::new),
                    "The password. [Other ways](security.md#the-password) keep it out of this file.")
            .mistakenAs("pass|pwd|pw");
    private static final ConfigKey<Secret> PASSWORD_FILE =
            KEYS.restarts("password_file", Types.SECRET_FILE, "A file whose first line is the password.");
    private static final ConfigKey<Path> CA_FILE = KEYS.restarts(
            "ca_file",
            Types.PRIVATE_FILE,
            "The authorities to trust for [TLS](security.md), in place of the system's.");
    private static final ConfigKey<Path> CERT_FILE =
            KEYS.restarts("cert_file", Types.PRIVATE_FILE, "The certificate to show to the broker.");
    private static final ConfigKey<Path> KEY_FILE =
            KEYS.restarts("key_file", Types.PRIVATE_FILE, "The private key of that certificate.");
    private static final ConfigKey<Integer> KEEP_ALIVE = KEYS.restarts(
                    "keep_alive",
                    Type.of(
                            KEEP_ALIVE_SECONDS.shape(),
                            entry -> KEEP_ALIVE_SECONDS.read(entry.spelled(Spellings::seconds))),
                    "The seconds between signs of life. A dead link is noticed within twice this.")
            .orElse(Access.DEFAULT_KEEP_ALIVE);
    private static final ConfigKey<Boolean> CLEAN_SESSION = KEYS.restarts(
                    "clean_session",
                    Types.FLAG,
                    "`true` has the broker keep no messages for a display that is away. Use it with brokers that [deliver them late](brokers.md).")
            .orElse(false);
    private static final ConfigKey<Boolean> RETAINED_PROBE = KEYS.restarts(
                    "retained_probe",
                    Types.FLAG,
                    "`false` never opens the second connection that [asks what is retained](mqtt.md#the-second-connection).")
            .orElse(true);

    private BrokerReader() {}

    /**
     * The checked settings of the {@code mqtt} section.
     *
     * @param access how to reach the broker, or null if the file names no broker
     */
    public record Settings(
            @Nullable Access access, Tls.Pems pems, String prefix, boolean retainedProbe, boolean cleanSession) {
        /** Returns the settings of one display's MQTT connection. Call this only if a broker is configured. */
        public ClientSpec client(
                Topics topics,
                List<String> groups,
                Set<String> readings,
                @Nullable Discovery discovery,
                Duration telemetryInterval) {
            return new ClientSpec(
                    requireNonNull(access),
                    topics,
                    groups,
                    readings,
                    discovery,
                    retainedProbe,
                    cleanSession,
                    telemetryInterval);
        }
    }

    public static Settings settings(Section mqtt, @Nullable Access access) {
        return new Settings(access, pems(mqtt), mqtt.get(PREFIX), mqtt.get(RETAINED_PROBE), mqtt.get(CLEAN_SESSION));
    }

    private static Tls.Pems pems(Section mqtt) {
        return new Tls.Pems(
                mqtt.find(CA_FILE).orElse(null),
                mqtt.find(CERT_FILE).orElse(null),
                mqtt.find(KEY_FILE).orElse(null));
    }

    public static Access access(Section mqtt) {
        Supplier<List<Broker>> brokers = mqtt.attempt(() -> brokers(mqtt));
        Supplier<Optional<Secret>> password = mqtt.attempt(() -> password(mqtt));
        ConfigKey<Path> tlsKey = mqtt.has(CERT_FILE) ? CERT_FILE : mqtt.has(KEY_FILE) ? KEY_FILE : CA_FILE;
        SSLContext tls = mqtt.place(tlsKey).attempt(pems(mqtt)::context).get();
        return mqtt.attempt(() -> new Access(
                        brokers.get(),
                        mqtt.find(USERNAME).orElse(null),
                        password.get().orElse(null),
                        tls,
                        mqtt.get(KEEP_ALIVE)))
                .get();
    }

    private static List<Broker> brokers(Section mqtt) {
        if (mqtt.get(URL).isEmpty()) {
            throw mqtt.place(URL).error("the list is empty; give a URL such as mqtt://localhost:1883");
        }
        boolean certificates = mqtt.has(CA_FILE) || mqtt.has(CERT_FILE);
        Type<Broker> broker = Types.TEXT.map(url -> Broker.parse(url, certificates));
        // A comma in a password splits a URL into two list items. The item with the @ is refused first, so that no
        // error quotes the other item, which holds the start of the password.
        mqtt.place(URL).words().stream().filter(url -> url.text().contains("@")).forEach(broker::read);
        return broker.words().read(mqtt.place(URL));
    }

    private static Optional<Secret> password(Section mqtt) {
        mqtt.oneOf(PASSWORD_FILE, PASSWORD);
        HostEnvironment environment = mqtt.context().environment;
        Optional<Secret> password = mqtt.find(PASSWORD)
                .or(() -> mqtt.find(PASSWORD_FILE))
                .or(() -> Stream.of("mqtt-password", "password")
                        .flatMap(name -> environment.credential(name).stream())
                        .findFirst()
                        .map(Secret::read))
                .or(() -> environment.variable(Access.PASSWORD_VARIABLE).map(Secret::new));
        password.ifPresent(secret -> mqtt.compareOnReload(PASSWORD, secret));
        return password;
    }
}
