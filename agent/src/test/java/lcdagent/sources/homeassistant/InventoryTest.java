package lcdagent.sources.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import lcdagent.net.Secret;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Also the sentence for each way in which a real socket fails. */
class InventoryTest {
    @AutoClose
    private final StandIn home = new StandIn().set("light.desk", "on").set("sensor.outside", "12.3", "{unit: C}");

    private static Map<String, Inventory.Item> take(String url, String token) {
        return Inventory.take(new HomeAssistantSpec(Address.parse(url), new Secret(token), null));
    }

    @Test
    void listsEveryEntity() {
        assertThat(take(home.url() + "/", StandIn.TOKEN))
                .isEqualTo(Map.of(
                        "light.desk",
                        new Inventory.Item("on", List.of()),
                        "sensor.outside",
                        new Inventory.Item("12.3", List.of("unit"))));
    }

    @Test
    void aWrongTokenIsTriedOnce() {
        assertThatThrownBy(() -> take(home.url(), "mistyped"))
                .hasMessageContainingAll("refused the token", "Long-lived access tokens")
                .hasMessageNotContaining("mistyped");
        assertThat(home.refusedLogins()).isOne();
    }

    @Test
    void aDashboardsUrlIsNotTheApi() {
        assertThatThrownBy(() -> take(home.url() + "/lovelace/0", StandIn.TOKEN))
                .hasMessageEndingWith("answers with HTTP 404; check the URL, which usually ends with the port.");
    }

    @Test
    void aClosedPortCannotBeReached() {
        home.close();
        assertThatThrownBy(() -> take(home.url(), StandIn.TOKEN))
                .hasMessage("Home Assistant at " + home.url()
                        + " cannot be reached (Connection refused); check that it is running, and the URL.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HTTP/1.1 403 Forbidden   | ip_bans.yaml
            HTTP/1.1 502 Bad Gateway | its proxy cannot reach it
            HTTP/1.1 301 Moved       | give the URL that it redirects to
            SSH-2.0-OpenSSH_9.2      | something other than its WebSocket API
            """)
    void anotherServersAnswerIsExplained(String answer, String advice) throws IOException {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread.ofVirtual().start(() -> {
                try (Socket client = server.accept()) {
                    client.getOutputStream().write((answer + "\r\n\r\n").getBytes(UTF_8));
                    client.getInputStream().readAllBytes();
                } catch (IOException reset) {
                    // That is how the agent hangs up.
                }
            });
            assertThatThrownBy(() -> take("http://127.0.0.1:" + server.getLocalPort(), StandIn.TOKEN))
                    .hasMessageContaining(advice);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"home:8123", "ws://home", "http://me:s3cret@home", "http://home/?s3cret", "http://home:0"})
    void aBadUrlIsNotRepeated(String url) {
        assertThatThrownBy(() -> Address.parse(url))
                .hasMessageContaining("write it as in http://")
                .hasMessageNotContaining("s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://home_assistant:8123", "https://ha.example", "http://[::1]:8123", "http://a/core"})
    void aUrlPrintsAsItWasWritten(String url) {
        assertThat(Address.parse(url)).hasToString(url);
    }
}
