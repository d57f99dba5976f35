package lcdagent.messaging.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import javax.net.ssl.SSLContext;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.testing.Certificates;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Manual;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecurityIT {
    @TempDir
    Path folder;

    private static Access login(TestBroker broker, String user, String password) {
        return new Access(broker.access().brokers(), user, new Secret(password), null, 15);
    }

    private static void assertRefused(Access access, String... words) {
        assertThatThrownBy(() -> new Peer(access).close())
                .isInstanceOf(BrokerException.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void theDocumentedAclIsEnoughAndAllowsNoMore() throws Exception {
        String acl = Manual.blocks(Manual.page("security.md"), "text").getFirst() + "\nuser admin\ntopic readwrite #\n";
        try (TestBroker broker = new TestBroker()
                        .user("kitchen", "pä ss")
                        .user("home", "h")
                        .user("admin", "a")
                        .acl(acl)
                        .start();
                Peer admin = new Peer(login(broker, "admin", "a"), "lcd/#", "homeassistant/#");
                Peer home = new Peer(login(broker, "home", "h"), "lcd/#");
                Peer stolen = new Peer(login(broker, "kitchen", "pä ss"), "lcd/hall/#");
                Running running = Running.one(
                        folder,
                        "username: kitchen, password: pä ss, url: " + broker.url(),
                        "kitchen",
                        "groups: [all]")) {
            home.awaitLast("lcd/kitchen/availability", "online");
            stolen.session().publish("lcd/hall/set/text", "stolen".getBytes(UTF_8), 0, false);
            home.send("lcd/hall/set/text", "private");
            home.send("lcd/all/set/line/1", "group");
            home.send("lcd/kitchen/set/line/2", "own");
            running.awaitGlass("kitchen", "group", "own");
            for (String kind : List.of("status", "screen", "image", "telemetry", "result")) {
                Eventually.holds(
                        () -> assertThat(home.all("lcd/kitchen/" + kind)).isNotEmpty());
            }
            admin.awaitLast("homeassistant/device/lcd_kitchen/config", "cmps");
            admin.awaitLast("lcd/hall/set/text", "private");
            assertThat(admin.all("lcd/hall/set/text")).containsExactly("private");
            assertThat(stolen.all("lcd/hall/set/text")).isEmpty();

            assertRefused(login(broker, "kitchen", "wrong"), "refused the login of the user \"kitchen\"");
            assertRefused(broker.access(), "refused the login with no user name");
        }
    }

    @Test
    void mutualTlsVerifiesBothEndsAndTheHostName() throws Exception {
        Certificates files = new Certificates(folder);
        try (TestBroker broker = new TestBroker().tls(files).start()) {
            BiFunction<String, SSLContext, Access> access =
                    (host, tls) -> new Access(List.of(new Broker(host, broker.port(), true)), null, null, tls, 15);
            // OpenSSL's older form of an RSA key is its PKCS #8 without the 26 bytes of wrapping.
            byte[] key = files.pkcs8("client");
            Path older = Files.writeString(
                    folder.resolve("older.key"),
                    Certificates.pem("RSA PRIVATE KEY", Arrays.copyOfRange(key, 26, key.length)));
            SSLContext good = Tls.context(files.file("server.pem"), files.file("client.pem"), older);
            try (Peer peer = new Peer(access.apply("localhost", good), "lcd/d/+");
                    Running running = Running.one(
                            folder,
                            "ca_file: server.pem, cert_file: client.pem, key_file: client.key, url: " + broker.url(),
                            "d",
                            "")) {
                peer.awaitLast("lcd/d/availability", "online");
                peer.send("lcd/d/set/text", "x".repeat(200_000));
                peer.awaitLast("lcd/d/result", "64 KiB");
                peer.send("lcd/d/set/text", "secure");
                running.awaitGlass("d", "secure", "");
                Path config = Files.writeString(
                        folder.resolve("tool.yaml"),
                        "mqtt: {url: %s, ca_file: stranger.pem, cert_file: client.pem, key_file: client.key}\ndisplays: [{id: d, size: 8x1, simulated: true}]"
                                .formatted(broker.url()));
                Launched.run(
                        0,
                        "send",
                        "--config",
                        config.toString(),
                        "--ca-file",
                        files.file("server.pem").toString(),
                        "d",
                        "merged");
                running.awaitGlass("d", "merged", "");
            }
            assertRefused(
                    access.apply("127.0.0.1", good),
                    "TLS with mqtts://127.0.0.1",
                    "a name in the broker's certificate");
            assertRefused(
                    access.apply("localhost", Tls.context(files.file("stranger.pem"), files.file("client.pem"), older)),
                    "check the CA file");
            assertRefused(
                    access.apply("localhost", Tls.context(files.file("server.pem"), null, null)),
                    "mqtts://localhost",
                    "client certificate");
            assertRefused(
                    new Access(List.of(new Broker("localhost", broker.port(), false)), null, null, null, 15),
                    "needs mqtts://");
        }
        assertThatThrownBy(() -> Tls.context(files.file("client.key"), null, null))
                .hasMessageContaining("holds no certificate");
        assertThatThrownBy(() -> Tls.context(null, files.file("client.pem"), files.file("server.key")))
                .hasMessageContaining("is not an RSA key");
        assertThatThrownBy(() -> Tls.context(null, files.file("server.pem"), files.file("stranger.key")))
                .hasMessageContaining("is not the key of");
    }
}
