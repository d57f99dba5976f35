package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import lcdagent.daemon.state.StateSaver;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.retained.Delivery;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Command;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.pages.Content;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Applies the messages on a display's {@code set} topics to its core, in order, and answers each with a result. */
final class IncomingMessages {
    /** The result of one message, held until the next draw. The command is null if the message was refused. */
    private record Answer(Result result, @Nullable Command command) {}

    private final DisplayCore core;
    private final RetainedMessages retained;
    private final StateSaver saver;
    private final Telemetry telemetry;
    private final TroubleLog refusals;
    private final List<Long> arrivals = new ArrayList<>();
    private final List<Answer> answers = new ArrayList<>();

    IncomingMessages(String id, DisplayCore core, RetainedMessages retained, StateSaver saver, Telemetry telemetry) {
        this.core = core;
        this.retained = retained;
        this.saver = saver;
        this.telemetry = telemetry;
        refusals = new TroubleLog(id);
    }

    /** Applies a message's command and queues its result. A retained message that was applied before is ignored. */
    void receive(Delivery delivery, Command command, Now now) {
        try {
            if (retained.offer(delivery, command, commands -> apply(commands, now))) {
                arrivals.add(delivery.arrival());
                telemetry.message(true);
                answers.add(new Answer(Result.accepted(delivery.topic(), command.ref()), command));
            }
        } catch (Refusal refusal) {
            refuse(Result.refused(delivery.topic(), command.ref(), refusal.reason()));
        }
    }

    private void apply(List<Command> commands, Now now) {
        Content before = core.pages().scene().content();
        core.apply(commands, now);
        if (!core.pages().scene().content().equals(before)) {
            saver.contentChanged(now);
        }
        saver.applied(commands);
    }

    void refuse(Result result) {
        telemetry.message(false);
        refusals.warn("Refused " + Text.shorten(result.topic(), 200) + ": " + result.error());
        answers.add(new Answer(result, null));
    }

    /** Returns whether a message since the last draw has asked for the display to be set up again. */
    boolean isRepairRequested() {
        return answers.stream().anyMatch(answer -> answer.command() == Command.Action.REPAIR);
    }

    /**
     * Publishes the results of the messages since the last draw. Results are held until the draw, so that "ok" means
     * the text is on the display, unless the hardware has a fault.
     */
    void answer(Outbox outbox, Status status, long drawnAt) {
        if (status.state() != Status.State.FAULT) {
            telemetry.drawn(arrivals, drawnAt);
        }
        arrivals.clear();
        for (Answer answer : answers) {
            Command command = answer.command();
            String note = command == null
                    ? null
                    : ResultNotes.of(command, status, core.pages().scene());
            outbox.result(answer.result().withNote(note));
        }
        answers.clear();
    }
}
