package lcdagent.fleet.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Limits;
import lcdagent.testing.Eventually;
import lcdagent.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleIT {
    private static final String JSON = "Content-Type: application/json";

    @TempDir
    Path folder;

    @Test
    void itSendsOnlyForItsOwnPage() throws Exception {
        try (Site site = new Site(null);
                Running running = Running.one(folder, "url: " + site.broker.url(), "d", "")) {
            Eventually.holds(() -> assertThat(site.metrics()).contains("lcd_up{display=\"d\"} 1"));
            assertThat(site.request("GET /", "")).contains(" 200 ", "default-src 'none'", "<title>");
            assertThat(site.request("POST /api/send", "{\"id\": \"d\", \"text\": \"Hi\"}", JSON))
                    .contains("\"ok\":true");
            String other = "{\"id\": \"d\", \"text\": \"other\"}";
            assertThat(site.request("POST /api/send", other, JSON, "Origin: http://other.example"))
                    .contains(" 403 ");
            assertThat(site.request("GET /metrics", "", "Host: other.example"))
                    .contains(" 403 ", "--allow-host")
                    .doesNotContain("lcd_up");
            assertThat(site.request("POST /api/send", "{\"id\": \"d/#\", \"text\": \"\"}", JSON))
                    .contains(" 400 ", "cannot be an id");
            assertThat(site.request("POST /api/send", "x".repeat(Limits.PAYLOAD_BYTES + 1), JSON))
                    .contains(" 413 ", "send less");
            assertThat(site.request("POST /api/send", "{\"id\": \"d\", \"text\": \"\", \"notfy\": true}", JSON))
                    .contains(" 400 ", "only have notify");
            String control = "{'id': 'd', 'control': '%s', 'value': '%s'}";
            assertThat(site.request("POST /api/control", control.formatted("backlight", "OFF"), JSON))
                    .contains("\"ok\":true");
            assertThat(site.request(
                            "POST /api/control",
                            control.formatted("command", "clear"),
                            JSON,
                            "Origin: http://other.example"))
                    .contains(" 403 ");
            assertThat(site.request("POST /api/control", control.formatted("text", ""), JSON))
                    .contains(" 400 ", "not a control");
            assertThat(site.request("POST /api/control", control.formatted("delete_page", "a/#"), JSON))
                    .contains(" 400 ", "cannot be a name");
            assertThat(site.request("HEAD /", "")).contains(" 200 ");
            assertThat(site.request("GET /../log/LogProvider.class", "")).contains(" 404 ");
            assertThat(running.glass("d")).containsExactly("Hi", "");
        }
    }

    @Test
    void noSeriesOutlivesItsDisplayOrTheBroker() throws Exception {
        try (Site site = new Site(null)) {
            site.pose("stays", "fault", "x");
            site.peer.send(
                    "lcd/stays/telemetry",
                    "{\"messages_total\": -1, \"busy_ratio\": \"NaN\", \"made up\": 1, \"repairs_total\": 3}");
            site.peer.retain("lcd/not an id/availability", "online");
            site.peer.retain("lcd/stays/screen", "{\"lines\": 5");
            try (Running _ = Running.one(folder, "url: " + site.broker.url(), "d", "")) {
                Eventually.holds(() -> assertThat(site.metrics())
                        .contains(Arrays.stream(Metric.values())
                                .map(metric -> "lcd_" + metric.key() + "{display=\"d\"}")
                                .toList()));
            }
            Eventually.holds(() -> assertThat(site.metrics().lines().filter(line -> !line.startsWith("#")))
                    .containsExactlyInAnyOrder(
                            "lcd_console_broker_up 1.0",
                            "lcd_up{display=\"d\"} 0.0",
                            "lcd_up{display=\"stays\"} 1.0",
                            "lcd_silent{display=\"stays\"} 0.0",
                            "lcd_repairs_total{display=\"stays\"} 3.0",
                            "lcd_state{display=\"stays\",state=\"ok\"} 0.0",
                            "lcd_state{display=\"stays\",state=\"degraded\"} 0.0",
                            "lcd_state{display=\"stays\",state=\"fault\"} 1.0"));
            for (String kind : List.of("availability", "status", "screen")) {
                site.peer.retain("lcd/d/" + kind, "");
            }
            Eventually.holds(() -> assertThat(site.metrics()).doesNotContain("\"d\""));
            site.broker.close();
            Eventually.holds(() -> assertThat(site.metrics())
                    .contains("lcd_console_broker_up 0")
                    .doesNotContain("display="));
        }
    }
}
