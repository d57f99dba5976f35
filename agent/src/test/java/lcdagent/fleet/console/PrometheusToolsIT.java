package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The metrics and the files in monitoring/, against Prometheus's own programs. */
class PrometheusToolsIT {
    private static final Path MONITORING = Launched.ROOT.resolve("monitoring");

    @TempDir
    Path folder;

    private static void promtool(String input, String... args) throws Exception {
        try (Launched tool = new Launched(Path.of("promtool"), Map.of(), args)) {
            try (OutputStream in = tool.process().getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            tool.exits(0);
        }
    }

    private static String query(int port, String expression) {
        try (InputStream in = URI.create(
                        "http://127.0.0.1:" + port + "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8))
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            return e.toString();
        }
    }

    @Test
    void theAlertsFireWhenTheyShould() throws Exception {
        promtool("", "check", "config", MONITORING.resolve("prometheus.yml").toString());
        promtool("", "test", "rules", MONITORING.resolve("alerts.test.yml").toString());
    }

    @Test
    void prometheusScrapesTheFleetAndAnswersEveryPanelOfTheDashboard() throws Exception {
        int port = TestBroker.freePort();
        try (Site site = new Site(null);
                Running _ = Running.one(folder, "url: " + site.broker.url(), "d", "read_back: true")) {
            Eventually.holds(() -> assertThat(site.metrics()).contains("lcd_busy_ratio{"));
            promtool(site.metrics(), "check", "metrics");
            assertThat(site.metrics())
                    .contains(Pattern.compile("lcd_\\w+")
                            .matcher(Files.readString(MONITORING.resolve("alerts.yml")))
                            .results()
                            .map(name -> "\n" + name.group())
                            .toList());

            Path config = Files.writeString(
                    folder.resolve("prometheus.yml"),
                    Files.readString(MONITORING.resolve("prometheus.yml"))
                            .replace("15s", "500ms")
                            .replace("console:8080", "127.0.0.1:" + site.port())
                            .replace(
                                    "alerts.yml",
                                    MONITORING.resolve("alerts.yml").toString()));
            try (Launched _ = new Launched(
                    Path.of("prometheus"),
                    Map.of(),
                    "--config.file=" + config,
                    "--storage.tsdb.path=" + folder.resolve("data"),
                    "--web.listen-address=127.0.0.1:" + port)) {
                JsonArray panels = JsonParser.parseString(Files.readString(MONITORING.resolve("grafana/fleet.json")))
                        .getAsJsonObject()
                        .getAsJsonArray("panels");
                assertThat(panels).isNotEmpty();
                for (JsonElement panel : panels) {
                    String expression = panel.getAsJsonObject()
                            .getAsJsonArray("targets")
                            .get(0)
                            .getAsJsonObject()
                            .get("expr")
                            .getAsString();
                    Eventually.holds(() -> assertThat(query(port, expression.replace("$display", ".*")))
                            .as(expression)
                            .contains("\"value\":"));
                }
            }
        }
    }
}
