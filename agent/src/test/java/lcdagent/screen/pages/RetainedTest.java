package lcdagent.screen.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import lcdagent.protocol.Codec;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class RetainedTest {
    private record Retained(int source, String topic, String payload) {}

    @Test
    void anyOrderOfReplayGivesTheSameGlass() {
        List<Retained> messages = new ArrayList<>(List.of(
                new Retained(1, "text", "text"),
                new Retained(0, "frame", "{'lines': ['group', 'group', 'group']}"),
                new Retained(1, "frame", "{'lines': ['own 1', 'own 2', 'own 3']}"),
                new Retained(0, "line/2", "group line"),
                new Retained(1, "line/2", "own line"),
                new Retained(0, "line/4", "group line"),
                new Retained(1, "at/2/1", "AAA"),
                new Retained(1, "at/2/3", "B♨"),
                new Retained(1, "glyph/g", "{'char': '♨', 'rows': [1]}"),
                new Retained(0, "backlight", "ON"),
                new Retained(1, "backlight", "OFF")));
        Random dice = new Random(1);
        for (int i = 0; i < 200; i++) {
            Collections.shuffle(messages, dice);
            Stage stage = new Stage("16x4");
            ReplayOrder replay = new ReplayOrder();
            for (Retained message : messages) {
                stage.scene = replay.apply(
                        stage.director,
                        stage.scene,
                        Codec.decode(message.topic(), message.payload().getBytes(UTF_8)),
                        message.source(),
                        stage.now());
            }
            assertThat(stage.render()
                            .shows("own 1", "AAB♨line", "own 3", "group line")
                            .view
                            .backlight())
                    .isFalse();
        }
    }

    private final Ledger ledger = new Ledger(Map.of());

    private Ledger restarted() {
        return new Ledger(ledger.snapshot());
    }

    @Test
    void aRetainedMessageThatCameLiveIsNoNewsLater() {
        LongStream.rangeClosed(1, 100).forEach(digest -> ledger.live("t", digest));
        assertThat(restarted().isReplay("t", 1)).isTrue();
        assertThat(restarted().isReplay("t", 101)).isFalse();
    }

    @Test
    void onceTheBrokerHasAnsweredAnEarlierPayloadIsNewsAgain() {
        ledger.live("t", 1);
        ledger.live("t", 2);
        ledger.asking(List.of("t"));
        assertThat(ledger.isReplay("t", 2)).isTrue();
        ledger.live("t", 3);
        ledger.answered(List.of("t"));
        assertThat(restarted().isReplay("t", 1)).isFalse();
        assertThat(restarted().isReplay("t", 2)).isTrue();
        assertThat(restarted().isReplay("t", 3)).isTrue();
    }

    @Test
    void silenceMeansThatNothingIsRetained() {
        ledger.retained("t", 1);
        ledger.live("t", 2);
        ledger.asking(List.of("t"));
        ledger.answered(List.of("t"));
        assertThat(restarted().isReplay("t", 1)).isFalse();
    }
}
