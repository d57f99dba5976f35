package lcdagent.sources;

import static lcdagent.sources.DigestLoginTest.loggingIn;
import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static lcdagent.sources.Fetching.url;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Certificates;
import lcdagent.testing.Names;
import lcdagent.testing.Server;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Logins, certificates, redirects and encodings as devices have them, served by lighttpd and nginx. */
class WebServersToolsIT {
    @TempDir
    Path folder;

    private final int port = TestBroker.freePort();
    private final String http = "http://127.0.0.1:" + port;

    WebServersToolsIT() throws IOException {}

    private Fetcher trusting(String host, String caFile) {
        String address = "https://" + host + ":" + port + "/";
        return new UrlFetcher(
                new Source.Url(address, Map.of(), null, folder.resolve(caFile).toString()), "1.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"MD5", "SHA-256", "MD5|SHA-256"})
    void lighttpdTakesADigestLogin(String algorithms) throws Exception {
        Files.writeString(folder.resolve("a b"), "21.5");
        Files.writeString(folder.resolve("users"), "pi:sécret\n");
        Files.writeString(folder.resolve("lighttpd.conf"), """
                server.bind = "127.0.0.1"
                server.port = %d
                server.document-root = var.CWD
                server.upload-dirs = (var.CWD)
                server.modules = ("mod_auth", "mod_authn_file")
                auth.backend = "plain"
                auth.backend.plain.userfile = "users"
                auth.require = ("/" => ("method" => "digest", "algorithm" => "%s", "realm" => "a, b", "require" => "valid-user"))
                """.formatted(port, algorithms));
        try (Server _ = new Server(port, folder, Map.of(), "/usr/sbin/lighttpd", "-D", "-f", "lighttpd.conf")) {
            String address = "http://" + Names.SEVERAL + ":" + port + "/a%20b?c=d";
            Fetcher fetcher = loggingIn(address, "pi:sécret", null);
            assertThat(text(fetcher)).isEqualTo("21.5");
            assertThat(text(fetcher)).isEqualTo("21.5");
            assertThat(text(loggingIn(address, "pi:sécret", "a=1"))).isEqualTo("21.5");
            assertThat(failure(loggingIn(address, "pi:wrong", null))).hasMessageContaining("username and password");
        }
    }

    /** The name in the handshake picks the certificate. An IP address sends no name, and gets the device's. */
    @Test
    void nginxShowsADevicesOwnCertificateAndAnAuthoritys() throws Exception {
        Certificates keys = new Certificates(folder);
        keys.add("device", "-keyalg", "EC", "-dname", "CN=122300001234");
        keys.add("authority", "-keyalg", "EC", "-dname", "CN=authority", "-ext", "bc:c");
        keys.add("issued", "-keyalg", "EC", "-dname", "CN=" + Names.SEVERAL, "-signer", "authority");
        keys.add(
                "old",
                "-keyalg",
                "EC",
                "-dname",
                "CN=old." + Names.SEVERAL,
                "-signer",
                "authority",
                "-startdate",
                "-2y");
        String server = "server { listen 127.0.0.1:" + port + " ssl; server_name %s;"
                + " ssl_certificate %s.pem; ssl_certificate_key %2$s.key; return 200 %2$s; }\n";
        try (Server _ = Server.nginx(
                port,
                folder,
                server.formatted("_", "device")
                        + server.formatted("." + Names.SEVERAL, "issued")
                        + server.formatted("old." + Names.SEVERAL, "old"))) {
            assertThat(text(trusting("127.0.0.1", "device.pem"))).isEqualTo("device");
            assertThat(text(trusting("localhost", "device.pem"))).isEqualTo("device");
            assertThat(text(trusting(Names.SEVERAL, "authority.pem"))).isEqualTo("issued");
            assertThat(text(trusting("other." + Names.SEVERAL, "issued.pem"))).isEqualTo("issued");
            assertThat(failure(trusting("other." + Names.SEVERAL, "authority.pem")))
                    .hasMessageContaining("certificate for another name");
            assertThat(failure(trusting("old." + Names.SEVERAL, "authority.pem")))
                    .hasMessageContaining("has expired");
            assertThat(failure(trusting("127.0.0.1", "authority.pem"))).hasMessageContaining("is not trusted");
            assertThat(failure(url("https://127.0.0.1:" + port))).hasMessageContaining("is not trusted");
        }
    }

    @Test
    void nginxRedirectsAndDeclaresEncodings() throws Exception {
        int otherPort = TestBroker.freePort();
        Files.writeString(folder.resolve("a b|c"), "21.5");
        Files.writeString(folder.resolve("users"), "pi:{PLAIN}secret\n");
        Files.writeString(folder.resolve("russian"), "Привет".repeat(9), Charset.forName("windows-1251"));
        try (Server _ = Server.nginx(port, folder, """
                server {
                  listen 127.0.0.1:%d; listen 127.0.0.1:%d;
                  location /untidy { return 302 "/a b|c?d=e f"; }
                  location /elsewhere { return 302 http://127.0.0.1:%1$d/login; }
                  location /login { auth_basic x; auth_basic_user_file users; alias "a b|c"; }
                  location /russian { charset windows-1251; gzip on; gzip_types *; }
                  location /nothing { add_header Content-Encoding gzip; return 204; }
                  location /brotli { add_header Content-Encoding br; return 200 garbage; }
                }
                """.formatted(otherPort, port))) {
            assertThat(text(url(http + "/untidy"))).isEqualTo("21.5");
            assertThat(text(loggingIn(http + "/login", "pi:secret", null))).isEqualTo("21.5");
            assertThat(failure(loggingIn(http + "/elsewhere", "pi:secret", null)))
                    .hasMessageContaining("withheld");
            assertThat(text(url(http + "/russian"))).isEqualTo("Привет".repeat(9));
            assertThat(text(url(http + "/nothing"))).isEmpty();
            assertThat(failure(url(http + "/brotli"))).hasMessageContaining("compresses its answer with br");
        }
    }
}
