package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.daemon.state.StateSaver;
import lcdagent.messaging.retained.Delivery;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.protocol.Codec;
import lcdagent.screen.charset.Cell;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IncomingMessagesTest {
    private Stage stage = new Stage("8x1");

    @TempDir
    Path folder;

    private RetainedMessages retainedMessages;

    private IncomingMessages start(Saved saved) {
        new StateFile(folder, "d").save(saved, stage.now());
        StateSaver saver = new StateSaver(folder, "d", true, Runnable::run, _ -> {}, stage.now());
        saver.loaded().restoreTo(stage.core, List.of(), stage.now());
        retainedMessages = new RetainedMessages(saver.loaded().applied());
        return new IncomingMessages(
                "d", stage.core, retainedMessages, saver, new Telemetry("d", Duration.ofMinutes(1), 0));
    }

    private Saved snapshot() {
        return Saved.of(stage.core, List.of(), retainedMessages.snapshot());
    }

    private String receive(IncomingMessages messages, boolean retained, String topic, String payload) {
        byte[] bytes = payload.getBytes(UTF_8);
        messages.receive(
                new Delivery(topic, 0, retained ? Delivery.Kind.REPLAY : Delivery.Kind.LIVE, Delivery.digest(bytes), 0),
                Codec.decode(topic, bytes),
                stage.now());
        return Cell.text(stage.render().view.cells()).strip();
    }

    @Test
    void retainedStateGoesInItsFixedOrderAndRetainedEventsAreIgnored() {
        IncomingMessages messages = start(Saved.NOTHING);
        receive(messages, true, "at/1/1", "R");
        receive(messages, true, "text", "retained");
        receive(messages, true, "notify", "never");
        assertThat(receive(messages, true, "command", "clear")).isEqualTo("Retained");
    }

    @Test
    void afterARestartAReplayChangesNothingButNewsDoes() {
        IncomingMessages before = start(Saved.NOTHING);
        receive(before, true, "text", "old");
        receive(before, false, "text", "newer");
        IncomingMessages after = start(snapshot());
        assertThat(receive(after, true, "text", "old")).isEqualTo("newer");
        assertThat(receive(after, true, "text", "news")).isEqualTo("news");
    }

    @Test
    void aRetainedMessageDeepInABacklogIsNoNews() {
        IncomingMessages messages = start(Saved.NOTHING);
        for (int i = 0; i < 1000; i++) {
            receive(messages, false, "text", "n" + i);
        }
        assertThat(receive(messages, true, "text", "n1")).isEqualTo("n999");
    }

    @Test
    void aRefusedRetainedMessageIsTriedAgainAfterARestart() {
        IncomingMessages before = start(Saved.NOTHING);
        receive(before, false, "at/1/9", "x");
        receive(before, true, "at/1/9", "x");
        Saved saved = snapshot();
        stage = new Stage("16x1");
        assertThat(receive(start(saved), true, "at/1/9", "x")).isEqualTo("x");
    }
}
