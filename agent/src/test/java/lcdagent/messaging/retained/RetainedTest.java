package lcdagent.messaging.retained;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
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
                replay.apply(
                        Codec.decode(message.topic(), message.payload().getBytes(UTF_8)),
                        message.source(),
                        commands ->
                                commands.forEach(command -> stage.core.pages().apply(command, stage.now())));
            }
            assertThat(stage.render()
                            .shows("own 1", "AAB♨line", "own 3", "group line")
                            .isLit())
                    .isFalse();
        }
    }

    private final RetainedMessages messages = new RetainedMessages(Map.of());
    private long time;

    private boolean offer(RetainedMessages to, boolean retained, long digest) {
        return to.offer(
                new Delivery("t", 0, retained ? Delivery.Kind.REPLAY : Delivery.Kind.LIVE, digest, ++time),
                new Command.SetText("x"),
                _ -> {});
    }

    private void live(long digest) {
        offer(messages, false, digest);
    }

    private boolean isReplayAfterARestart(long digest) {
        return !offer(new RetainedMessages(messages.snapshot()), true, digest);
    }

    private void offer(Stage stage, Delivery.Kind kind, String topic, String payload) {
        byte[] bytes = payload.getBytes(UTF_8);
        messages.offer(
                new Delivery(topic, 0, kind, Delivery.digest(bytes), ++time),
                Codec.decode(topic, bytes),
                commands -> commands.forEach(command -> stage.core.pages().apply(command, stage.now())));
    }

    @Test
    void aLateReplayGoesUnderTheLiveMessagesThatOvertookIt() {
        Stage stage = new Stage("8x2");
        offer(stage, Delivery.Kind.LIVE, "line/2", "live");
        offer(stage, Delivery.Kind.LATE_REPLAY, "text", "old\nold");
        stage.render().shows("old", "live");
        offer(stage, Delivery.Kind.LIVE, "command", "clear");
        offer(stage, Delivery.Kind.LATE_REPLAY, "line/1", "cleared");
        stage.render().shows("", "");
    }

    @Test
    void aRetainedMessageThatCameLiveIsNoNewsLater() {
        LongStream.rangeClosed(1, 10_000).forEach(this::live);
        assertThat(messages.snapshot().get("t")).hasSize(257);
        assertThat(isReplayAfterARestart(1)).isTrue();
        assertThat(isReplayAfterARestart(10_001)).isFalse();
    }

    @Test
    void onceTheBrokerHasAnsweredAnEarlierPayloadIsNewsAgain() {
        live(1);
        live(2);
        RetainedMessages.Question question = messages.question(++time);
        live(3);
        messages.answer(question, Map.of("t", 2L));
        assertThat(isReplayAfterARestart(1)).isFalse();
        assertThat(isReplayAfterARestart(2)).isTrue();
        assertThat(isReplayAfterARestart(3)).isTrue();
    }

    @Test
    void silenceMeansThatNothingIsRetained() {
        offer(messages, true, 1);
        live(2);
        messages.answer(messages.question(++time), Map.of());
        assertThat(isReplayAfterARestart(1)).isFalse();
    }

    @Test
    void anAnswerThatWasNeverAppliedStaysNews() {
        live(1);
        messages.answer(messages.question(++time), Map.of("t", 2L));
        assertThat(isReplayAfterARestart(2)).isFalse();
    }

    @Test
    void anAnswerRecallsAPayloadThatAFloodPushedOut() {
        LongStream.rangeClosed(1, 10_000).forEach(this::live);
        messages.answer(messages.question(++time), Map.of("t", 5L));
        assertThat(isReplayAfterARestart(5)).isTrue();
    }

    @Test
    void aToggleActsLiveAndNeverAsAReplayAndTheStateThatItReplacedIsNewsAgain() {
        Stage stage = new Stage("8x2");
        offer(stage, Delivery.Kind.REPLAY, "power", "OFF");
        offer(stage, Delivery.Kind.LIVE, "power", "TOGGLE");
        assertThat(stage.scene().content().power()).isTrue();
        offer(stage, Delivery.Kind.REPLAY, "power", "TOGGLE");
        offer(stage, Delivery.Kind.LATE_REPLAY, "backlight", "TOGGLE");
        assertThat(stage.scene().content().power()).isTrue();
        assertThat(stage.scene().content().backlight()).isTrue();
        offer(stage, Delivery.Kind.REPLAY, "power", "OFF");
        assertThat(stage.scene().content().power()).isFalse();
    }
}
