package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lcdagent.protocol.Result;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.testing.Stage;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;

class OutboxTest {
    private static final long SECOND = 1_000_000_000;
    private static final Status STATUS = new Status(
            "d", Status.State.OK, "", "8x1", "A00", "5x8", "blue", "gpio4", "fixed", true, true, "", "1", "i");

    private final Outbox outbox = new Outbox(Topics.of("d"), Duration.ofSeconds(5), ScreenPng::of);
    private final Stage stage = new Stage("8x1");

    private void show(String text) {
        outbox.show(
                STATUS,
                new Encoder(stage.settings.geometry(), stage.settings.font())
                        .screen(stage.send("text", text).encoded, null));
    }

    private List<String> take(long now, String kind) {
        return outbox.take(now).stream()
                .filter(item -> item.topic().endsWith(kind))
                .map(item -> new String(item.payload().get(), UTF_8))
                .toList();
    }

    @Test
    void nothingGoesBeforeTheFirstDrawAndNothingTwice() {
        assertThat(outbox.take(0)).isEmpty();
        show("a");
        assertThat(outbox.take(0))
                .extracting(Outbox.Item::topic)
                .containsExactly("lcd/d/status", "lcd/d/availability", "lcd/d/screen", "lcd/d/image");
        show("a");
        assertThat(outbox.due()).isEqualTo(Now.NEVER);
        outbox.repeat();
        assertThat(outbox.take(9 * SECOND)).hasSize(4);
    }

    @Test
    void screensAndImagesAreRateLimitedAndTheLastFollows() {
        Map<String, Integer> sent = new HashMap<>();
        for (int tick = 0; tick < 1000; tick++) {
            show("n" + tick);
            outbox.take(tick * SECOND / 100).forEach(item -> sent.merge(item.topic(), 1, Integer::sum));
        }
        assertThat(sent)
                .containsEntry("lcd/d/screen", 20)
                .containsEntry("lcd/d/image", 2)
                .containsEntry("lcd/d/status", 1);
        assertThat(take(11 * SECOND, "screen")).singleElement().asString().contains("n999");
    }

    @Test
    void resultsGoTwentyASecondWithRefusalsFirst() {
        show("a");
        IntStream.range(0, 500).forEach(i -> outbox.result(Result.accepted("t", "ok" + i)));
        IntStream.range(0, 25).forEach(i -> outbox.result(Result.refused("t", null, "no" + i)));
        assertThat(take(0, "result")).hasSize(20).allMatch(result -> result.contains("\"ok\":false"));
        assertThat(take(SECOND - 1, "result")).isEmpty();
        assertThat(take(outbox.due(), "result")).hasSize(20).first().asString().contains("no20");
        assertThat(take(outbox.due(), "result")).last().asString().contains("ok499");
    }
}
