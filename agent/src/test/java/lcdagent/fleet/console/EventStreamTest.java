package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import lcdagent.fleet.Fleet;
import lcdagent.protocol.Json;
import org.junit.jupiter.api.Test;

class EventStreamTest {
    private final Fleet fleet = new Fleet("lcd", null);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final EventStream stream = new EventStream(fleet, out);

    private void hear(String topic, String payload) {
        fleet.receive("lcd/" + topic, payload.getBytes(UTF_8), false);
    }

    private JsonObject next() throws IOException {
        out.reset();
        stream.write(fleet.snapshot());
        assertThat(out.toString(UTF_8)).matches("data: [^\r\n]+\n\n");
        return JsonParser.parseString(out.toString(UTF_8).substring(6)).getAsJsonObject();
    }

    @Test
    void onlyThePartsThatChangedAreSent() throws IOException {
        for (String id : List.of("a", "b")) {
            hear(id + "/availability", "online");
            hear(id + "/status", "{'state': 'ok'}");
            hear(id + "/screen", "{'lines': ['one']}");
        }
        assertThat(next().getAsJsonArray("changed"))
                .hasSize(2)
                .allSatisfy(display -> assertThat(display.getAsJsonObject().keySet())
                        .containsExactlyInAnyOrder(
                                "id", "online", "status", "details", "refusals", "screen", "telemetry"));

        hear("a/screen", "{'lines': ['one']}");
        hear("a/telemetry", "{'uptime_seconds': 5}");
        hear("b/telemetry", "{'corruptions_total': 2}");
        assertThat(next().get("changed"))
                .isEqualTo(Json.parse("[{'id': 'b', 'telemetry': {'corruptions_total': 2.0}}]"));

        hear("a/screen", "");
        assertThat(next().get("changed")).isEqualTo(Json.parse("[{'id': 'a', 'screen': null}]"));
    }

    @Test
    void aTurnOfThePageDoesNotSendThePagesAndReadingsAgain() throws IOException {
        String status = "{'state': 'ok', 'page': '%s', 'values': {'t': 'ok'}, 'pages': [{'name': 'a'}, {'name': 'b'}]}";
        hear("d/status", status.formatted("a"));
        assertThat(next().toString()).contains("[\"t\",\"ok\"]");
        hear("d/status", status.formatted("b"));
        assertThat(next().toString()).contains("\"page\":\"b\"").doesNotContain("values", "pages");
    }

    @Test
    void removedDisplaysAreNamedOnce() throws IOException {
        List.of("a", "b", "d", "e", "f").forEach(id -> hear(id + "/availability", "online"));
        next();
        List.of("a", "d", "f").forEach(id -> hear(id + "/availability", ""));
        hear("c/availability", "online");
        JsonObject event = next();
        assertThat(event.get("removed")).isEqualTo(Json.parse("['a', 'd', 'f']"));
        assertThat(event.getAsJsonArray("changed")).singleElement().asString().contains("\"id\":\"c\"");
        assertThat(next().getAsJsonArray("removed")).isEmpty();
    }

    @Test
    void textFromTheBrokerIsShortenedAndCannotEndAnEvent() throws IOException {
        hear("a/status", "{\"state\": \"fault\", \"detail\": \"\\n\\ndata: " + "x".repeat(5000) + "\"}");
        JsonObject status =
                next().getAsJsonArray("changed").get(0).getAsJsonObject().getAsJsonObject("status");
        assertThat(status.get("detail").getAsString()).startsWith("\n\ndata: x").hasSize(400);
    }

    @Test
    void retainedTelemetryIsNotTakenForCurrent() throws IOException {
        hear("a/availability", "online");
        next();
        fleet.receive("lcd/a/telemetry", "{'corruptions_total': 2}".getBytes(UTF_8), true);
        assertThat(next().getAsJsonArray("changed")).isEmpty();
    }
}
