package lcdagent.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.protocol.Text;

/** Starts brokers other than Mosquitto. Those that no system package provides are fetched into target/brokers, once. */
record OtherBrokers(int port, Path folder, Resources running) {
    private static final Path SOURCES = Launched.ROOT.resolve("agent/src/test/brokers");
    private static final Path FETCHED = Launched.ROOT.resolve("agent/target/brokers");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String DEPENDENCY = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:";

    /** Runs the command in a folder of this name, unless it has succeeded there before. */
    private static Path fetch(String name, String... command) throws IOException, InterruptedException {
        Path home = Files.createDirectories(FETCHED.resolve(name));
        Path done = home.resolve("fetched");
        if (!Files.exists(done)) {
            Files.copy(SOURCES.resolve("pom.xml"), home.resolve("pom.xml"), StandardCopyOption.REPLACE_EXISTING);
            Process process = new ProcessBuilder(command)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = Text.decode(process.getInputStream().readAllBytes());
            assertThat(process.waitFor()).as(output).isZero();
            Files.createFile(done);
        }
        return home;
    }

    void aedes() throws Exception {
        Path home = fetch(
                "aedes",
                "npm",
                "install",
                "--prefix",
                ".",
                "--ignore-scripts",
                "--no-audit",
                "--no-fund",
                "aedes@1.2.0");
        Path script = Files.copy(
                SOURCES.resolve("aedes.mjs"), home.resolve("aedes.mjs"), StandardCopyOption.REPLACE_EXISTING);
        running.push(new Server(port, folder, Map.of(), "node", script.toString(), Integer.toString(port)));
    }

    void hiveMq() throws Exception {
        Path home = fetch("hivemq", "mvn", "-B", "-q", DEPENDENCY + "copy-dependencies", "-DoutputDirectory=lib");
        Files.createDirectory(folder.resolve("extensions"));
        Files.writeString(Files.createDirectory(folder.resolve("conf")).resolve("config.xml"), """
                <hivemq>
                  <listeners><tcp-listener><port>%d</port><bind-address>127.0.0.1</bind-address></tcp-listener></listeners>
                  <persistence><mode>in-memory</mode></persistence>
                  <anonymous-usage-statistics><enabled>false</enabled></anonymous-usage-statistics>
                </hivemq>
                """.formatted(port));
        java(home + "/lib/*", "HiveMq.java");
    }

    void artemis() throws Exception {
        Path home = fetch(
                "artemis",
                "mvn",
                "-B",
                "-q",
                DEPENDENCY + "unpack",
                "-Dartifact=org.apache.activemq:apache-artemis:2.40.0:tar.gz:bin",
                "-DoutputDirectory=.");
        java(home + "/apache-artemis-2.40.0/lib/*", "Artemis.java");
    }

    private void java(String classPath, String source) throws IOException {
        running.push(new Server(
                port,
                folder,
                Map.of(),
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                classPath,
                SOURCES.resolve(source).toString(),
                Integer.toString(port)));
    }

    /** Anonymous clients may do anything. The named users keep to the rules, which are in Mosquitto's form. */
    void rabbitMq(Map<String, String> passwords, String acl) throws IOException {
        List<Object> users = new ArrayList<>();
        List<Object> permissions = new ArrayList<>();
        List<Object> topics = new ArrayList<>();
        Map<String, String> all = new HashMap<>(passwords);
        all.put("guest", "guest");
        all.forEach((user, password) -> {
            users.add(Map.of("name", user, "password", password, "tags", ""));
            permissions.add(Map.of("user", user, "vhost", "/", "configure", ".*", "read", ".*", "write", ".*"));
        });
        passwords
                .keySet()
                .forEach(user -> topics.add(Map.of(
                        "user",
                        user,
                        "vhost",
                        "/",
                        "exchange",
                        "amq.topic",
                        "read",
                        allowed(acl, user, "read"),
                        "write",
                        allowed(acl, user, "write"))));
        Files.writeString(
                folder.resolve("definitions.json"),
                new Gson()
                        .toJson(Map.of(
                                "vhosts",
                                List.of(Map.of("name", "/")),
                                "users",
                                users,
                                "permissions",
                                permissions,
                                "topic_permissions",
                                topics)));
        Files.writeString(folder.resolve("plugins"), "[rabbitmq_mqtt].\n");
        Files.writeString(folder.resolve("rabbitmq.conf"), """
                listeners.tcp = none
                distribution.listener.interface = 127.0.0.1
                mqtt.listeners.tcp.1 = 127.0.0.1:%d
                load_definitions = %s/definitions.json
                """.formatted(port, folder));
        Map<String, String> environment = new HashMap<>(Server.epmd(folder, running));
        environment.putAll(Map.of(
                "RABBITMQ_NODENAME", "test@localhost",
                "RABBITMQ_DIST_PORT", Integer.toString(TestBroker.freePort()),
                "RABBITMQ_CONFIG_FILE", folder + "/rabbitmq.conf",
                "RABBITMQ_ENABLED_PLUGINS_FILE", folder + "/plugins",
                "RABBITMQ_MNESIA_BASE", folder + "/data",
                "RABBITMQ_LOG_BASE", folder + "/log",
                "RABBITMQ_LOGS", "-"));
        // Its syslog library opens a socket while it starts, by default on every interface.
        environment.put("RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS", "-syslog protocol {rfc3164,udp,[{ip,{127,0,0,1}}]}");
        running.push(new Server(port, folder, environment, "/usr/lib/rabbitmq/bin/rabbitmq-server"));
        // It listens before it has read the users.
        Eventually.holds(() -> assertThatCode(
                        () -> new Peer(Access.anonymous(new Broker("127.0.0.1", port, false)), "ready").close())
                .doesNotThrowAnyException());
    }

    /** A regular expression for routing keys, which have dots for slashes. */
    private static String allowed(String acl, String user, String right) {
        return acl.lines()
                .dropWhile(line -> !line.equals("user " + user))
                .skip(1)
                .takeWhile(line -> line.startsWith("topic "))
                .map(line -> line.split(" ", -1))
                .filter(words -> words[1].contains(right))
                .map(words -> words[2].replace("+", "[^.]+").replace("/", "\\.").replace("#", ".*"))
                .collect(Collectors.joining("|", "^(", ")$"));
    }
}
