package lcdagent.sources;

import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static lcdagent.sources.Fetching.url;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Certificates;
import lcdagent.testing.Eventually;
import lcdagent.testing.Server;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fetchers against real programs, and over many failures. */
class SourcesToolsIT {
    private static final String NGINX = """
            server {
              listen 127.0.0.1:%d; listen 127.0.0.1:%d ssl;
              ssl_certificate server.pem; ssl_certificate_key server.key;
              location /zipped { gzip on; gzip_types *; alias data; }
              location /encoding { return 200 $http_accept_encoding; }
              location /chunked { ssi on; ssi_types *; alias data; }
              location /slow { limit_rate 100; alias data; }
              location /secure { return 301 https://localhost:%2$d/data; }
              location /loop { return 302 /loop; }
              location /login { auth_basic x; auth_basic_user_file users; alias data; }
            }
            """;

    @TempDir
    Path folder;

    private Fetcher trusting(String address, String caFile) {
        return new UrlFetcher(
                new Source.Url(address, Map.of(), null, folder.resolve(caFile).toString()), "1.2");
    }

    @Test
    void nginxWithTlsGzipChunksAndRedirects() throws Exception {
        var _ = new Certificates(folder);
        int port = TestBroker.freePort();
        int tlsPort = TestBroker.freePort();
        String http = "http://127.0.0.1:" + port;
        String https = "https://localhost:" + tlsPort;
        String data = "21.5 °C\n".repeat(20_000);
        Files.writeString(folder.resolve("data"), data);
        Files.writeString(folder.resolve("users"), "pi:{PLAIN}secret\n");
        try (Server _ = Server.nginx(tlsPort, folder, NGINX.formatted(port, tlsPort))) {
            assertThat(text(url(http + "/encoding"))).isEqualTo("gzip");
            for (String path : List.of("/data", "/zipped", "/chunked", "/secure")) {
                assertThat(text(trusting(http + path, "server.pem"))).isEqualTo(data);
                assertThat(text(trusting(https + path, "server.pem"))).isEqualTo(data);
            }
            Map<String, String> login = Map.of("Authorization", "Basic cGk6c2VjcmV0");
            assertThat(text(new UrlFetcher(new Source.Url(http + "/login", login, null, null), "1.2")))
                    .isEqualTo(data);
            assertThat(failure(url(http + "/login"))).hasMessageContaining("answers 401");
            assertThat(failure(url(http + "/loop"))).hasMessageContaining("redirects again and again");
            assertThat(failure(trusting(https + "/slow", "server.pem"), Duration.ofSeconds(1)))
                    .hasMessageContaining("no whole answer within 1 s");
            assertThat(List.of(url(https + "/data"), trusting(https + "/data", "stranger.pem")))
                    .allSatisfy(fetcher ->
                            assertThat(failure(fetcher)).hasMessageContaining("certificate that is not trusted"));
            assertThat(failure(url("https://localhost:" + port))).hasMessageContaining("whether it needs http://");
            assertThat(failure(trusting(https, "absent.pem"))).hasMessageContaining("absent.pem does not exist");
        }
    }

    @Test
    void prometheusAnswersAQueryByGetAndByPost() throws Exception {
        int port = TestBroker.freePort();
        Files.writeString(folder.resolve("prometheus.yml"), "{}");
        String api = "http://127.0.0.1:" + port + "/api/v1/query";
        String[] prometheus = {
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            "--web.listen-address=127.0.0.1:" + port
        };
        try (Server _ = new Server(port, folder, Map.of(), prometheus)) {
            Eventually.holds(() -> assertThat(failure(url(api + "?query=("))).hasMessageContaining("answers 400"));
            assertThat(text(url(api + "?query=vector(6*7)"))).contains(",\"42\"]");
            assertThat(text(new UrlFetcher(new Source.Url(api, Map.of(), "query=vector(7)", null), "1.2")))
                    .contains(",\"7\"]");
        }
    }

    @Test
    void mpcTellsWhatMpdHas() throws Exception {
        int port = TestBroker.freePort();
        Files.writeString(folder.resolve("mpd.conf"), """
                bind_to_address "127.0.0.1"
                port "%d"
                zeroconf_enabled "no"
                audio_output {
                  type "null"
                  name "none"
                  mixer_type "software"
                }
                """.formatted(port));
        String mpc = "mpc -h 127.0.0.1 -p " + port;
        Fetcher current = Fetching.command(Source.Program.shell(mpc + " current", "/"));
        assertThat(failure(current).logText()).contains("Connection refused");
        try (Server _ = new Server(port, folder, Map.of(), "mpd", "--no-daemon", "--stderr", "mpd.conf")) {
            assertThat(text(current)).isEmpty();
            assertThat(text(Fetching.command(Source.Program.shell(mpc + " -q volume 35; " + mpc + " volume", "/"))))
                    .isEqualTo("volume: 35%");
            assertThat(failure(Fetching.command(Source.Program.shell(mpc + " idle", "/")), Fetching.BRIEF))
                    .hasMessageContaining("did not end");
        }
    }

    @Test
    void aThousandFailuresLeaveNoProcessThreadOrDescriptor() throws Exception {
        try (WebServer errors = new WebServer(WebServer.answer("500 No", "sorry"));
                WebServer silent = new WebServer((_, _) -> Thread.sleep(100))) {
            List<Fetcher> bad = List.of(
                    url("http://127.0.0.1:" + TestBroker.freePort()),
                    url(errors.url("/")),
                    url(silent.url("/")),
                    new FileFetcher(new Source.File(folder + "/*/absent")),
                    Fetching.command(Source.Program.shell("exit 1", "/")),
                    Fetching.command(Source.Program.shell("exec sleep 600", "/")),
                    Fetching.command(Source.Program.shell("exec yes", "/")));
            bad.forEach(fetcher -> failure(fetcher, Duration.ofMillis(50)));
            int descriptors = descriptors();
            List<ProcessHandle> processes =
                    ProcessHandle.current().descendants().toList();
            for (int i = 0; i < 1000; i++) {
                failure(bad.get(i % bad.size()), Duration.ofMillis(1 + i % 10));
            }
            Eventually.holds(() -> {
                assertThat(ProcessHandle.current().descendants()).allMatch(processes::contains);
                assertThat(Fetching.pollThreads()).isEmpty();
                assertThat(descriptors()).isLessThanOrEqualTo(descriptors);
            });
        }
    }

    private static int descriptors() {
        return new File("/proc/self/fd").list().length;
    }
}
