package lcdagent.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;

class LivenessTest {
    private static final String TELEMETRY = "{'uptime_seconds': 1}";

    private final Fleet fleet = new Fleet("lcd", null);

    private Member hear(String kind, String payload, boolean retained) {
        fleet.receive("lcd/d/" + kind, payload.getBytes(UTF_8), retained);
        return fleet.snapshot().members().getFirst();
    }

    private static boolean isSilentAfter(Member member, long minutes) {
        return member.heartbeat().isOverdue(member.heartbeat().last() + TimeUnit.MINUTES.toNanos(minutes));
    }

    @Test
    void silenceIsMeasuredInTheDisplaysOwnInterval() {
        Member usual = hear("status", "{'state': 'ok', 'telemetry_interval': 30}", true);
        assertThat(List.of(isSilentAfter(usual, 1), isSilentAfter(usual, 3))).containsExactly(false, true);
        Member rare = hear("status", "{'state': 'ok', 'telemetry_interval': 1800}", true);
        assertThat(List.of(isSilentAfter(rare, 60), isSilentAfter(rare, 62))).containsExactly(false, true);
        assertThat(hear("telemetry", TELEMETRY, false).heartbeat().last())
                .isGreaterThan(rare.heartbeat().last());
    }

    @Test
    void telemetryShowsADisplayOnlineUnlessItWasHeardLeaving() {
        assertThat(hear("telemetry", TELEMETRY, false).isOnline()).isTrue();
        assertThat(hear("availability", "offline", true).isOnline()).isFalse();
        assertThat(hear("telemetry", TELEMETRY, false).isOnline()).isTrue();
        hear("availability", "offline", false);
        assertThat(hear("telemetry", TELEMETRY, false).isOnline()).isFalse();
    }

    /** Over a range, Grafana shows the last number that a vanished series had. */
    @Test
    void theDashboardsCountsAreOfThePresentInstant() throws IOException {
        assertThat(JsonParser.parseString(Files.readString(Launched.ROOT.resolve("monitoring/grafana/fleet.json")))
                        .getAsJsonObject()
                        .getAsJsonArray("panels"))
                .map(JsonElement::getAsJsonObject)
                .filteredOn(panel -> panel.get("type").getAsString().equals("stat"))
                .hasSize(4)
                .allMatch(panel -> panel.get("targets").toString().contains("\"instant\":true"));
    }
}
