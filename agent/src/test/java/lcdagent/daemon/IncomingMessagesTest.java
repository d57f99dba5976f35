package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.daemon.state.StateSaver;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.retained.Delivery;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncomingMessagesTest {
    private Stage stage = new Stage("8x1");

    @TempDir
    Path folder;

    private IncomingMessages start(Saved saved) {
        new StateFile(folder, "d").save(saved, stage.now());
        return new IncomingMessages(
                stage.controls,
                new StateSaver(folder, "d", true, Runnable::run, _ -> {}, stage.now()),
                new Telemetry("d", 0),
                new Outbox(Topics.of("d"), null, ScreenPng::of),
                stage.now());
    }

    private String receive(IncomingMessages processor, boolean retained, String topic, String payload) {
        byte[] bytes = payload.getBytes(UTF_8);
        processor.receive(
                new Delivery(topic, 0, retained ? Delivery.Kind.REPLAY : Delivery.Kind.LIVE, Delivery.digest(bytes), 0),
                Codec.decode(topic, bytes),
                stage.now());
        return Cell.text(processor.render(stage.now()).cells()).strip();
    }

    @Test
    void retainedStateGoesInItsFixedOrderAndRetainedEventsAreIgnored() {
        IncomingMessages processor = start(Saved.NOTHING);
        receive(processor, true, "at/1/1", "R");
        receive(processor, true, "text", "retained");
        receive(processor, true, "notify", "never");
        assertThat(receive(processor, true, "command", "clear")).isEqualTo("Retained");
    }

    @Test
    void afterARestartAReplayChangesNothingButNewsDoes() {
        IncomingMessages before = start(Saved.NOTHING);
        receive(before, true, "text", "old");
        receive(before, false, "text", "newer");
        IncomingMessages after = start(before.snapshot());
        assertThat(receive(after, true, "text", "old")).isEqualTo("newer");
        assertThat(receive(after, true, "text", "news")).isEqualTo("news");
    }

    @Test
    void aRetainedMessageDeepInABacklogIsNoNews() {
        IncomingMessages processor = start(Saved.NOTHING);
        for (int i = 0; i < 1000; i++) {
            receive(processor, false, "text", "n" + i);
        }
        assertThat(receive(processor, true, "text", "n1")).isEqualTo("n999");
    }

    @Test
    void aRefusedRetainedMessageIsTriedAgainAfterARestart() {
        IncomingMessages before = start(Saved.NOTHING);
        receive(before, false, "at/1/9", "x");
        receive(before, true, "at/1/9", "x");
        stage = new Stage("16x1");
        assertThat(receive(start(before.snapshot()), true, "at/1/9", "x")).isEqualTo("x");
    }
}
