package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lcdagent.sources.Fetching.failure;
import static lcdagent.sources.Fetching.text;
import static lcdagent.testing.WebServer.answer;
import static lcdagent.testing.WebServer.ok;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.screen.readings.Source;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Against a stand-in for a Shelly, which asks for SHA-256 as RFC 7616 has it. */
class DigestLoginTest {
    private static final String REALM = "shellyplus1pm-441793d69718";

    private volatile String nonce = "60dc59c6";

    @AutoClose
    private final WebServer shelly = new WebServer(this::serve);

    DigestLoginTest() throws IOException {}

    /** With the header that username and password make. */
    static Fetcher loggingIn(String address, String login, String body) {
        String basic = "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
        return new UrlFetcher(new Source.Url(address, Map.of("Authorization", basic), body, null), "1.2");
    }

    private void serve(String request, OutputStream out) throws IOException, InterruptedException {
        String[] line = request.split(" ", 3);
        String expected = sha256(
                sha256("admin", REALM, "se:cret"),
                nonce,
                field(request, "nc"),
                field(request, "cnonce"),
                "auth",
                sha256(line[0], line[1]));
        String challenge = "Digest qop=\"auth\", realm=\"%s\", nonce=\"%s\", algorithm=SHA-256".formatted(REALM, nonce);
        boolean right = expected.equals(field(request, "response"));
        (right ? ok("on") : answer("401 Unauthorized\nWWW-Authenticate: " + challenge, "")).write(request, out);
    }

    private static String field(String request, String name) {
        Matcher field = Pattern.compile(" " + name + "=\"?(\\w+)").matcher(request);
        return field.find() ? field.group(1) : "";
    }

    private static String sha256(String... parts) {
        try {
            byte[] text = String.join(":", parts).getBytes(UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void onlyTheFirstRequestHasTheBasicLoginAndANonceIsUsedUntilItExpires() throws Exception {
        Fetcher fetcher = loggingIn(shelly.url("/rpc/Switch.GetStatus?id=0"), "admin:se:cret", null);
        assertThat(text(fetcher)).isEqualTo("on");
        assertThat(text(fetcher)).isEqualTo("on");
        assertThat(shelly.requests).hasSize(3);
        nonce = "60dc59c7";
        assertThat(text(fetcher)).isEqualTo("on");
        assertThat(shelly.requests.getFirst()).contains("Authorization: Basic ");
        assertThat(shelly.requests)
                .hasSize(5)
                .filteredOn(request -> request.contains("Basic"))
                .hasSize(1);
    }

    @Test
    void aPostLogsIn() throws Exception {
        assertThat(text(loggingIn(shelly.url("/rpc"), "admin:se:cret", "{}"))).isEqualTo("on");
        assertThat(shelly.requests).hasSize(2).allMatch(request -> request.endsWith("{}"));
    }

    @Test
    void aWrongPasswordIsTriedOnceAndGainsNothingFromAnotherSourcesLogin() throws Exception {
        text(loggingIn(shelly.url("/rpc"), "admin:se:cret", null));
        shelly.requests.clear();
        assertThat(failure(loggingIn(shelly.url("/rpc"), "admin:wrong", null)))
                .hasMessageContaining("username and password");
        assertThat(shelly.requests).hasSize(2);
    }

    @Test
    void aRefusedBasicLoginIsNotRepeated() {
        shelly.answer = answer("401 No\nWWW-Authenticate: Basic realm=\"x\"", "");
        assertThat(failure(loggingIn(shelly.url("/"), "admin:wrong", null))).hasMessageContaining("answers 401");
        assertThat(shelly.requests).hasSize(1);
    }

    @Test
    void anotherServerGetsNoDigest() throws Exception {
        try (WebServer first = new WebServer(answer("302 Found\nLocation: " + shelly.url("/rpc"), ""))) {
            assertThat(failure(loggingIn(first.url("/"), "admin:se:cret", null)))
                    .hasMessageContaining("withheld");
            assertThat(shelly.requests).singleElement().asString().doesNotContain("Authorization");
        }
    }
}
