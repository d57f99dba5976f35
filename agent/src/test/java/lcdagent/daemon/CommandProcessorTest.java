package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.telemetry.Telemetry;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.pages.Ledger;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class CommandProcessorTest {
    private Stage stage = new Stage("8x1");

    private CommandProcessor start(Saved saved) {
        return new CommandProcessor(
                stage.director, saved, new Telemetry("d", 0), new Outbox(Topics.of("d"), null), stage.now());
    }

    private String receive(CommandProcessor intake, boolean retained, String topic, String payload) {
        byte[] bytes = payload.getBytes(UTF_8);
        intake.receive(
                new Event.Envelope(topic, 0, retained, Ledger.digest(bytes), 0),
                Codec.decode(topic, bytes),
                stage.now());
        return Cell.text(intake.render(stage.now()).cells()).strip();
    }

    @Test
    void retainedStateGoesInItsFixedOrderAndRetainedEventsAreIgnored() {
        CommandProcessor intake = start(Saved.NOTHING);
        receive(intake, true, "at/1/1", "R");
        receive(intake, true, "text", "retained");
        receive(intake, true, "notify", "never");
        assertThat(receive(intake, true, "command", "clear")).isEqualTo("Retained");
    }

    @Test
    void afterARestartAReplayChangesNothingButNewsDoes() {
        CommandProcessor before = start(Saved.NOTHING);
        receive(before, true, "text", "old");
        receive(before, false, "text", "newer");
        CommandProcessor after = start(before.snapshot());
        assertThat(receive(after, true, "text", "old")).isEqualTo("newer");
        assertThat(receive(after, true, "text", "news")).isEqualTo("news");
    }

    @Test
    void aRetainedMessageDeepInABacklogIsNoNews() {
        CommandProcessor intake = start(Saved.NOTHING);
        for (int i = 0; i < 1000; i++) {
            receive(intake, false, "text", "n" + i);
        }
        assertThat(receive(intake, true, "text", "n1")).isEqualTo("n999");
    }

    @Test
    void aRefusedRetainedMessageIsTriedAgainAfterARestart() {
        CommandProcessor before = start(Saved.NOTHING);
        receive(before, false, "at/1/9", "x");
        before.asking(List.of("at/1/9"));
        receive(before, true, "at/1/9", "x");
        before.answered(List.of("at/1/9"));
        stage = new Stage("16x1");
        assertThat(receive(start(before.snapshot()), true, "at/1/9", "x")).isEqualTo("x");
    }
}
