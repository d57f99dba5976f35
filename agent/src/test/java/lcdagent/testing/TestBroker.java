package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lcdagent.cli.demo.EmbeddedBroker;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.images.builder.Transferable;

/**
 * A broker on a loopback port that stays the same across restarts: Mosquitto in a container, or else a local mosquitto,
 * or else the embedded one. LCD_TEST_BROKER=container, local or embedded insists on one.
 */
public final class TestBroker implements AutoCloseable {
    public enum Kind {
        CONTAINER,
        LOCAL,
        EMBEDDED,
        AEDES,
        HIVEMQ,
        ARTEMIS,
        RABBITMQ
    }

    private static final String CONTAINER_FOLDER = "/mosquitto/config";

    private static final class Usual {
        static final Kind KIND = choose();

        private static Kind choose() {
            String wanted = System.getenv("LCD_TEST_BROKER");
            Kind kind = wanted != null
                    ? Kind.valueOf(wanted.toUpperCase(Locale.ROOT))
                    : DockerClientFactory.instance().isDockerAvailable() ? Kind.CONTAINER : withoutContainer();
            System.out.println("Test broker: "
                    + switch (kind) {
                        case CONTAINER -> "Mosquitto in a container, " + image();
                        case LOCAL -> "the local " + mosquitto().orElseThrow();
                        case EMBEDDED -> "the embedded Moquette";
                        default -> kind;
                    });
            return kind;
        }
    }

    private final Kind kind;
    private final int port = freePort();
    private final Map<String, String> files = new HashMap<>();
    private final Map<String, String> passwords = new HashMap<>();
    private final Resources running = new Resources();
    /** As is the default from Mosquitto 2.1: a client gets a copy for each subscription that matches. */
    private String settings = "allow_duplicate_messages true\n";

    private Certificates certificates;

    /** Not yet started. */
    public TestBroker() {
        this(Usual.KIND);
    }

    public TestBroker(Kind kind) {
        this.kind = kind;
    }

    /** The usual one, and those that the property lcdagent.brokers lists. */
    public static Stream<Kind> kinds() {
        Stream<Kind> others = Stream.of(
                        System.getProperty("lcdagent.brokers", "").split(",", -1))
                .filter(name -> !name.isEmpty())
                .map(name -> Kind.valueOf(name.toUpperCase(Locale.ROOT)));
        return Stream.concat(Stream.of(Usual.KIND), others);
    }

    public static Kind withoutContainer() {
        return mosquitto().isPresent() ? Kind.LOCAL : Kind.EMBEDDED;
    }

    private static Optional<Path> mosquitto() {
        return Arrays.stream((System.getenv("PATH") + ":/usr/sbin:/usr/local/sbin").split(":", -1))
                .map(folder -> Path.of(folder, "mosquitto"))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private static String image() {
        return requireNonNullElse(System.getenv("MOSQUITTO_IMAGE"), "eclipse-mosquitto:2.0.22");
    }

    public static int freePort() {
        return Ports.next();
    }

    /** With any user, anonymous clients are refused. */
    public TestBroker user(String name, String password) {
        passwords.put(name, password);
        return this;
    }

    public TestBroker acl(String rules) {
        files.put("acl", rules);
        return this;
    }

    /** Speaks only TLS, as localhost, and wants a client certificate. */
    public TestBroker tls(Certificates with) {
        certificates = with;
        return this;
    }

    /** A line for mosquitto.conf. */
    public TestBroker setting(String line) {
        settings += line + "\n";
        return this;
    }

    public Kind kind() {
        return kind;
    }

    public int port() {
        return port;
    }

    public String url() {
        return certificates == null ? "mqtt://127.0.0.1:" + port : "mqtts://localhost:" + port;
    }

    public Access access() {
        return Access.anonymous(Broker.parse(url()));
    }

    /** Starts with no retained message and no session. */
    public TestBroker start() throws Exception {
        if (kind == Kind.CONTAINER) {
            GenericContainer<?> container =
                    new GenericContainer<>(image()).waitingFor(Wait.forLogMessage(".* running\\s*", 1));
            container.setPortBindings(List.of("127.0.0.1:" + port + ":1883"));
            mosquittoFiles("listener 1883", CONTAINER_FOLDER)
                    .forEach((name, text) ->
                            container.withCopyToContainer(Transferable.of(text), CONTAINER_FOLDER + "/" + name));
            running.push(container);
            container.start();
            return this;
        }
        Path folder = Files.createTempDirectory("broker");
        running.push(() -> Folders.delete(folder));
        OtherBrokers others = new OtherBrokers(port, folder, running);
        switch (kind) {
            case AEDES -> others.aedes();
            case HIVEMQ -> others.hiveMq();
            case ARTEMIS -> others.artemis();
            case RABBITMQ -> others.rabbitMq(passwords, files.getOrDefault("acl", ""));
            case LOCAL -> startLocal(folder);
            default -> startEmbedded(folder);
        }
        return this;
    }

    private Map<String, String> mosquittoFiles(String listener, String folder) throws NoSuchAlgorithmException {
        Map<String, String> all = new HashMap<>(files);
        StringBuilder conf = new StringBuilder(listener + "\nallow_anonymous " + passwords.isEmpty() + "\n" + settings);
        if (!passwords.isEmpty()) {
            String salt = "twelve bytes";
            Base64.Encoder base64 = Base64.getEncoder();
            for (Map.Entry<String, String> user : passwords.entrySet()) {
                byte[] hash = MessageDigest.getInstance("SHA-512").digest((user.getValue() + salt).getBytes(UTF_8));
                all.merge(
                        "passwords",
                        user.getKey() + ":$6$" + base64.encodeToString(salt.getBytes(UTF_8)) + "$"
                                + base64.encodeToString(hash) + "\n",
                        String::concat);
            }
            conf.append("password_file ").append(folder).append("/passwords\n");
        }
        if (files.containsKey("acl")) {
            conf.append("acl_file ").append(folder).append("/acl\n");
        }
        if (certificates != null) {
            all.putAll(Map.of(
                    "ca.pem",
                    certificates.certificate("client"),
                    "cert.pem",
                    certificates.certificate("server"),
                    "key.pem",
                    certificates.key("server")));
            conf.append("cafile %1$s/ca.pem\ncertfile %1$s/cert.pem\nkeyfile %1$s/key.pem\nrequire_certificate true\n"
                    .formatted(folder));
        }
        all.put("mosquitto.conf", conf.toString());
        return all;
    }

    private void startLocal(Path folder) throws Exception {
        String listener = "user " + System.getProperty("user.name") + "\nlistener " + port + " 127.0.0.1";
        for (Map.Entry<String, String> file :
                mosquittoFiles(listener, folder.toString()).entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(mosquitto().orElseThrow().toString(), "-c", folder + "/mosquitto.conf")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        running.push(() -> process.destroyForcibly().waitFor());
        Eventually.holds(() -> assertThat(log).content().contains(" running"));
    }

    private void startEmbedded(Path folder) throws Exception {
        Map<String, String> more = new HashMap<>();
        if (!passwords.isEmpty()) {
            StringBuilder lines = new StringBuilder();
            for (Map.Entry<String, String> user : passwords.entrySet()) {
                lines.append(user.getKey())
                        .append(':')
                        .append(HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256")
                                        .digest(user.getValue().getBytes(UTF_8))))
                        .append('\n');
            }
            more.put("allow_anonymous", "false");
            more.put(
                    "password_file",
                    Files.writeString(folder.resolve("passwords"), lines).toString());
        }
        if (files.containsKey("acl")) {
            // Moquette takes the last # of a line for a comment.
            more.put(
                    "acl_file",
                    Files.writeString(folder.resolve("acl"), files.get("acl").replace("#", "##"))
                            .toString());
        }
        EmbeddedBroker broker = new EmbeddedBroker(certificates == null ? port : 0, more);
        running.push(broker);
        if (certificates != null) {
            running.push(new Relay(certificates.listen(port), broker.address().port()));
        }
    }

    /** Stops it. It can be started again. */
    @Override
    public void close() {
        running.close();
    }
}
