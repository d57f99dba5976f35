package lcdagent.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Status;
import org.junit.jupiter.api.Test;

class FleetTest {
    private final Fleet fleet = new Fleet("lcd", null);

    private void hear(String topic, String payload) {
        fleet.receive("lcd/" + topic, payload.getBytes(UTF_8), false);
    }

    private Member first() {
        return fleet.snapshot().members().getFirst();
    }

    private static String status(int values, String state) {
        return IntStream.range(0, values)
                .mapToObj(i -> "'v" + i + "': '" + state + "'")
                .collect(Collectors.joining(", ", "{'state': 'ok', 'values': {", "}}"));
    }

    @Test
    void aLargeStatusIsKeptWholeAndAHugeOneIsCut() {
        hear("a/status", status(200, "x".repeat(300)));
        assertThat(first().status().values()).hasSize(200).containsEntry("v199", "x".repeat(300));
        hear("a/status", status(3000, "ok"));
        assertThat(first().status().values()).hasSize(256);
        hear("a/status", status(1, "x".repeat(9000)));
        assertThat(first().status().values().get("v0")).hasSize(400);
    }

    @Test
    void theLastFiveRefusalsAreKeptAndAcceptancesWakeNobody() {
        hear("a/availability", "online");
        for (int i = 1; i <= 7; i++) {
            hear("a/result", "{'ok': false, 'topic': 't" + i + "', 'error': '" + "x".repeat(9000) + "'}");
        }
        long revision = fleet.snapshot().revision();
        hear("a/result", "{'ok': true, 'topic': 't'}");
        fleet.receive("lcd/a/result", "{'ok': false, 'topic': 'old'}".getBytes(UTF_8), true);
        assertThat(fleet.snapshot().revision()).isEqualTo(revision);
        assertThat(first().refusals()).extracting(Member.Refused::topic).containsExactly("t7", "t6", "t5", "t4", "t3");
        assertThat(first().refusals().getFirst().error()).hasSize(400);
    }

    @Test
    void beyondItsRoomTheFleetKeepsStatesButNoDetailsUntilSomeAreFreed() {
        String large = status(150, "x".repeat(400));
        IntStream.range(1000, 1300).forEach(i -> hear("d" + i + "/status", large));
        Member last = fleet.snapshot().members().getLast();
        assertThat(last.abridged()).isTrue();
        assertThat(last.status().state()).isEqualTo(Status.State.OK);
        assertThat(fleet.snapshot().members().stream()
                        .mapToLong(Member::detailBytes)
                        .sum())
                .isBetween(31L << 20, 32L << 20);

        hear("d1000/status", "");
        hear("d1299/status", large);
        assertThat(fleet.snapshot().members().getLast().abridged()).isFalse();
    }
}
