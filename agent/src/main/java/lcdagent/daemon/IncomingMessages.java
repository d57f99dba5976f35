package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lcdagent.daemon.state.Saved;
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
import lcdagent.screen.controls.Controls;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Holds the scene. Applies messages and keys to it, in order, and works out the results of messages. */
final class IncomingMessages {

    /** The command is null for a refusal. */
    private record Answer(Result result, @Nullable Command command) {}

    private final Telemetry telemetry;
    private final Outbox outbox;
    private final StateSaver saver;
    private final RetainedMessages retained;
    private final List<Long> arrivals = new ArrayList<>();
    private final List<Answer> answers = new ArrayList<>();
    private final TroubleLog refusals;
    private Controls controls;
    private Scene scene;
    private boolean repairWanted;

    IncomingMessages(Controls controls, StateSaver saver, Telemetry telemetry, Outbox outbox, Now now) {
        this.controls = controls;
        this.telemetry = telemetry;
        this.outbox = outbox;
        this.saver = saver;
        Saved saved = saver.loaded();
        refusals = new TroubleLog(telemetry.id());
        retained = new RetainedMessages(saved.applied());
        scene = saved.scene(values(), now);
    }

    private List<Value> values() {
        return controls.scheduler().spec().values();
    }

    Controls controls() {
        return controls;
    }

    /** Keeps all that was published, and the readings of the values that mean the same as before. */
    void reconfigure(Controls next, Now now) {
        scene = scene.reconfigured(controls.scheduler().spec(), next.scheduler().spec(), now);
        next.takeOver(controls);
        controls = next;
    }

    void key(String button, boolean down, Now now) {
        moveTo(controls.key(scene, button, down, now), now);
    }

    void turn(int detents, long turnedAt, Now now) {
        moveTo(controls.turn(scene, detents, turnedAt, now), now);
    }

    /** Of all that is saved, keys and the backlight's rules change only the light. */
    private void moveTo(Scene next, Now now) {
        if (next.content().backlight() != scene.content().backlight()
                || !next.content().dimming().equals(scene.content().dimming())) {
            saver.contentChanged(now);
        }
        scene = next;
    }

    RetainedMessages retained() {
        return retained;
    }

    void receive(Delivery delivery, Command command, Now now) {
        try {
            if (retained.offer(delivery, command, commands -> apply(commands, now))) {
                repairWanted |= command == Command.Action.REPAIR;
                arrivals.add(delivery.arrival());
                telemetry.message(true);
                answers.add(new Answer(Result.accepted(delivery.topic(), command.ref()), command));
            }
        } catch (Refusal refusal) {
            refuse(Result.refused(delivery.topic(), command.ref(), refusal.reason()), now);
        }
    }

    /** Applies all the commands, or none if one is refused. */
    private void apply(List<Command> commands, Now now) {
        Scene next = scene;
        for (Command command : commands) {
            next = controls.apply(next, command, now);
        }
        if (!next.content().equals(scene.content())) {
            saver.contentChanged(now);
        }
        commands.forEach(saver.restored()::applied);
        scene = next;
    }

    void clockStepped(Now now) {
        scene = saver.restored().retimed(scene, now);
        saver.clockStepped(now);
    }

    void refuse(Result result, Now now) {
        telemetry.message(false);
        refusals.warn("Refused " + Text.shorten(result.topic(), 200) + ": " + result.error());
        answers.add(new Answer(result, null));
    }

    void read(Map<String, Update> updates, Origin origin, Now now) {
        scene = controls.scheduler().read(scene, updates, origin, now);
    }

    Screenful render(Now now) {
        Screenful view = controls.render(scene, now);
        moveTo(view.scene(), now);
        return view;
    }

    /** Sends the results. They wait for the draw, so an ok means "on the glass" unless the panel is in a fault. */
    void drawn(Status status, long now) {
        if (status.state() != Status.State.FAULT) {
            telemetry.drawn(arrivals, now);
        }
        arrivals.clear();
        for (Answer answer : answers) {
            Command command = answer.command();
            outbox.result(answer.result().withNote(command == null ? null : ResultNotes.of(command, status, scene)));
        }
        answers.clear();
    }

    boolean takeRepairWish() {
        boolean wanted = repairWanted;
        repairWanted = false;
        return wanted;
    }

    Scene scene() {
        return scene;
    }

    Saved snapshot() {
        return Saved.of(scene, values(), retained.snapshot());
    }
}
