package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lcdagent.sources.Fetching.BRIEF;
import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static lcdagent.sources.Fetching.url;
import static lcdagent.testing.WebServer.answer;
import static lcdagent.testing.WebServer.ok;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Eventually;
import lcdagent.testing.Names;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlFetcherTest {
    @AutoClose
    private final WebServer server = new WebServer(ok("21.5"));

    private final Fetcher plain = url(server.url("/secret-path?key=secret"));

    UrlFetcherTest() throws IOException {}

    private Fetcher withKey(String body) {
        return new UrlFetcher(new Source.Url(server.url("/a"), Map.of("X-Api-Key", "secret"), body, null), "1.2");
    }

    private String sentence(String what) {
        return "The server " + server.address() + " " + what + ".";
    }

    @Test
    void aRequestNamesTheProductAndCarriesTheHeadersAndTheBody() throws Exception {
        assertThat(text(plain)).isEqualTo("21.5");
        assertThat(text(withKey("{\"ü\":1}"))).isEqualTo("21.5");
        assertThat(server.requests.get(0))
                .startsWith("GET /secret-path?key=secret ")
                .contains("User-Agent: lcd-agent/1.2\r\n");
        assertThat(server.requests.get(1))
                .startsWith("POST /a ")
                .contains("X-Api-Key: secret\r\n")
                .endsWith("\r\n{\"ü\":1}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 No | answers 401; check the key in headers, or username and password | PT0S
            404 No | answers 404; check the URL's path                               | PT0S
            429 No | answers 429, too many requests; raise every                     | PT0S
            500 No | answers 500; check its log                                      |
            409 No | answers 409; check the URL and any body                         | PT0S
            302 No | answers 302; check the URL and any body                         | PT0S
            """)
    void anErrorIsOneSentenceWithNoSecret(String status, String what, Duration retryAfter) {
        server.answer = answer(status, "secret");
        assertThat(failure(plain)).hasMessage(sentence(what));
        assertThat(failure(withKey("secret"))).hasMessage(sentence(what));
        assertThat(failure(plain).retryAfter()).isEqualTo(retryAfter);
    }

    @Test
    void retryAfterIsSecondsOrADate() {
        server.answer = answer("429 No\nRetry-After: 120", "");
        assertThat(failure(plain).retryAfter()).hasSeconds(120);
        Instant now = Instant.parse("2026-03-14T12:00:00Z");
        assertThat(HttpFailures.delay("Sat, 14 Mar 2026 12:05:00 GMT", now)).hasMinutes(5);
        assertThat(HttpFailures.delay("Sat, 14 Mar 2026 11:00:00 GMT", now)).isZero();
        assertThat(HttpFailures.delay("999999999999", now)).hasDays(1);
        assertThat(HttpFailures.delay("soon", now)).isZero();
    }

    @Test
    void aDatedRetryAfterCountsFromTheServersClock() {
        server.answer =
                answer("503 No\nDate: Sat, 14 Mar 2099 12:00:00 GMT\nRetry-After: Sat, 14 Mar 2099 12:00:20 GMT", "");
        assertThat(failure(plain).retryAfter()).hasSeconds(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    void eachAddressOfANameIsTried(String listening) throws Exception {
        try (WebServer one = new WebServer(listening, ok("here"))) {
            String host = Names.SEVERAL + ":" + one.port();
            assertThat(text(url("http://" + host + "/a?b"))).isEqualTo("here");
            assertThat(one.requests)
                    .singleElement()
                    .asString()
                    .startsWith("GET /a?b ")
                    .contains("Host: " + host + "\r\n");
        }
    }

    @Test
    void anIpv6AddressAndANameWithAnUnderscoreAreFetched() throws Exception {
        try (WebServer six = new WebServer("::1", ok("here"))) {
            assertThat(text(url("http://[::1]:" + six.port() + "/"))).isEqualTo("here");
            assertThat(six.requests.getFirst()).contains("Host: [::1]:" + six.port() + "\r\n");
            assertThat(text(url("http://a_" + Names.SEVERAL + ":" + six.port() + "/")))
                    .isEqualTo("here");
        }
    }

    @Test
    void aConfiguredHostHeaderWins() throws Exception {
        text(new UrlFetcher(new Source.Url(server.url("/"), Map.of("host", "other"), null, null), "1.2"));
        assertThat(server.requests.getFirst())
                .containsIgnoringCase("Host: other\r\n")
                .doesNotContain("127.0.0.1");
    }

    @Test
    void anUnknownName() {
        assertThat(failure(url("http://" + Names.UNKNOWN + "/"))).hasMessageContaining("is not a known name");
    }

    @Test
    void aPostIsSentOnceToAServerThatClosesWithoutAnAnswer() {
        server.answer = (_, _) -> {};
        assertThat(failure(withKey("toggle"))).hasMessageContaining("broke off");
        assertThat(server.requests).hasSize(1);
    }

    @Test
    void transmissionWantsASession() {
        server.answer = answer("409 Conflict\nX-Transmission-Session-Id: secret", "");
        assertThat(failure(plain)).hasMessageContaining("wants a session").hasMessageNotContaining("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"deflate", "br", "zstd"})
    void aCompressionThatCannotBeReadIsNamed(String encoding) {
        server.answer = answer("200 OK\nContent-Encoding: " + encoding, "garbage");
        assertThat(failure(plain)).hasMessageContaining("compresses its answer with " + encoding + ",");
    }

    @ParameterizedTest
    @CsvSource({"204 None, gzip, ''", "200 OK, gzip, ''", "200 OK, br, ''", "200 OK, identity, 7", "200 OK, UTF-8, 7"})
    void anEncodingThatChangesNothingIsIgnored(String status, String encoding, String body) throws Exception {
        server.answer = answer(status + "\nContent-Encoding: " + encoding, body);
        assertThat(text(plain)).isEqualTo(body);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text/plain; charset=windows-1251 | windows-1251 | Привет
            text/plain;Charset="KOI8-R"      | KOI8-R       | Привет
            text/plain; charset=utf-16le     | UTF-16LE     | Привет 21
            text/plain; charset=utf-16       | UTF-16       | Привет
            text/xml                         | ISO-8859-2   | <?xml version="1.0" encoding="ISO-8859-2"?><a>Łódź</a>
            text/xml; charset=ISO-8859-1     | ISO-8859-2   | <?xml version='1.0' encoding='ISO-8859-2'?><a>Łódź</a>
            text/html                        | Shift_JIS    | <html><meta charset="shift_jis">気温
            text/xml                         | UTF-8        | <?xml version="1.0" encoding="utf-16"?><a>Łódź</a>
            text/plain; charset=windows-1251 | UTF-8        | Привет
            text/plain; charset=ISO-8859-1   | UTF-8        | 21 °C
            text/plain; charset=ISO-8859-1   | windows-1252 | 5 €
            text/plain; charset=utf-8        | windows-1252 | 21 °C
            text/plain; charset=nonsense     | windows-1252 | 21 °C
            """)
    void textIsReadAsDeclaredUnlessItIsPlainlyUtf8(String type, Charset sent, String text) throws Exception {
        server.answer = answer("200 OK\nContent-Type: " + type, text.getBytes(sent));
        assertThat(Text.decode(plain.fetch(Fetching.AMPLE))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /b c?d=e|f g,   /b%20c?d=e%7Cf%20g
            b[1]?c[]=2#d e, /b%5B1%5D?c[]=2
            /50%?a=%20+b,   /50%25?a=%20+b
            /küche,         /k%C3%BCche
            """)
    void aLocationIsEncodedAsABrowserWould(String location, String path) throws Exception {
        server.answer = (request, out) -> (request.contains("secret")
                        ? answer("302 Found\nLocation: " + location, "")
                        : ok("here"))
                .write(request, out);
        assertThat(text(plain)).isEqualTo("here");
        assertThat(server.requests.getLast()).startsWith("GET " + path + " ");
    }

    @Test
    void aRefusalAfterARedirectToAnotherServerSaysThatTheLoginWasWithheld() throws Exception {
        try (WebServer other = new WebServer(answer("401 No", ""))) {
            server.answer = answer("302 Found\nLocation: " + other.url("/b"), "");
            assertThat(failure(withKey("secret"))).hasMessageContainingAll(other.address(), "were withheld");
            assertThat(failure(plain)).hasMessageNotContaining("withheld");
        }
    }

    @Test
    void aRefusedConnection() throws IOException {
        String address = "127.0.0.1:" + TestBroker.freePort();
        assertThat(failure(url("http://" + address + "/?key=secret")))
                .hasMessage(
                        "The server " + address + " refuses the connection; check that it is running, and the port.");
    }

    @Test
    void aServerThatSpeaksSomethingElse() {
        assertThat(failure(url("https://" + server.address()))).hasMessageContaining("whether it needs http");
        server.answer = (_, out) -> out.write("SSH-2.0-OpenSSH\r\n".getBytes(UTF_8));
        assertThat(failure(plain)).hasMessage(sentence("does not speak HTTP; check the port"));
    }

    @Test
    void halfAnAnswerIsNoReading() {
        server.answer = (_, out) -> out.write("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n21".getBytes(UTF_8));
        assertThat(failure(plain)).hasMessageContaining("broke off");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTP/1.1 200 OK\r\nX-Slow: ",
                "HTTP/1.1 200 OK\r\nContent-Length: 99999\r\n\r\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nffff\r\n"
            })
    void theTimeOutCoversAServerThatTrickles(String start) {
        server.answer = (_, out) -> {
            out.write(start.getBytes(UTF_8));
            while (true) {
                out.write('a');
                Thread.sleep(20);
            }
        };
        assertThat(failure(plain, BRIEF))
                .hasMessage(sentence("gave no whole answer within 0.2 s; check it, or raise timeout"));
        Eventually.holds(() -> {
            assertThat(server.openConnections).hasValue(0);
            assertThat(Fetching.pollThreads()).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"Content-Length: 1000000000", "Content-Encoding: gzip"})
    void aGigabyteIsCutShortZippedOrNot(String header) {
        server.answer = (_, out) -> {
            out.write(("HTTP/1.1 200 OK\r\n" + header + "\r\n\r\n").getBytes(UTF_8));
            try (OutputStream body = header.endsWith("gzip") ? new GZIPOutputStream(out, true) : out) {
                for (int i = 0; i < 10_000; i++) {
                    body.write(new byte[100_000]);
                    body.flush();
                }
            }
        };
        assertThat(failure(plain)).hasMessage(sentence("sends more than 1 MiB; ask it for less"));
        Eventually.holds(() -> assertThat(server.openConnections).hasValue(0));
    }

    @Test
    void oneMebibyteIsRead() throws Exception {
        server.answer = ok("a".repeat(1 << 20));
        assertThat(text(plain)).hasSize(1 << 20);
    }

    @Test
    void aRedirectLoopEnds() {
        server.answer = answer("302 Found\nLocation: /again", "");
        assertThat(failure(plain)).hasMessageContaining("redirects again and again");
        assertThat(server.requests).hasSize(6);
    }

    @Test
    void aRedirectOnTheSameServerKeepsTheHeaders() throws Exception {
        server.answer = (request, out) ->
                (request.contains("/a?b") ? ok("here") : answer("307 Go\nLocation: ?b", "")).write(request, out);
        assertThat(text(withKey("body"))).isEqualTo("here");
        assertThat(server.requests.getLast())
                .startsWith("POST /a?b ")
                .contains("secret")
                .endsWith("body");
    }

    @Test
    void anotherServerGetsNeitherTheHeadersNorTheBody() throws Exception {
        try (WebServer other = new WebServer(ok("there"))) {
            server.answer = answer("302 Found\nLocation: " + other.url("/b"), "");
            assertThat(text(withKey("secret"))).isEqualTo("there");
            server.answer = answer("307 Go\nLocation: " + other.url("/b"), "");
            assertThat(failure(withKey("secret"))).hasMessageContaining("which is not sent the body");
            assertThat(other.requests).singleElement().asString().doesNotContain("secret");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file:///no/such/file", "http:", "mailto:a@b.test", "http://a b/"})
    void aRedirectLeadsOnlyToHttp(String location) {
        server.answer = answer("302 Found\nLocation: " + location, "");
        assertThat(failure(plain)).hasMessageContaining("no http or https URL");
    }
}
