package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.telemetry.Telemetry;
import lcdagent.protocol.Command;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.screen.pages.Ledger;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.ReplayOrder;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.View;

/** Applies messages to the scene, in order, and works out their results. */
final class CommandProcessor {
    private final PageScheduler director;
    private final Telemetry telemetry;
    private final Outbox outbox;
    private final Ledger ledger;
    private final ReplayOrder replay = new ReplayOrder();
    private final List<Long> arrivals = new ArrayList<>();
    private final List<Result> results = new ArrayList<>();
    private Scene scene;
    private boolean changed;
    private boolean repairWanted;

    CommandProcessor(PageScheduler director, Saved saved, Telemetry telemetry, Outbox outbox, Now now) {
        this.director = director;
        this.telemetry = telemetry;
        this.outbox = outbox;
        ledger = new Ledger(saved.ledger());
        scene = Scene.of(saved.content(), now);
    }

    void receive(Event.Envelope envelope, Command command, Now now) {
        boolean state = ReplayOrder.isState(command);
        if (envelope.retained() && (!state || ledger.isReplay(envelope.topic(), envelope.digest()))) {
            return;
        }
        try {
            if (envelope.retained()) {
                scene = replay.apply(director, scene, command, envelope.source(), now);
                ledger.retained(envelope.topic(), envelope.digest());
            } else {
                scene = director.apply(scene, command, now);
                if (state) {
                    replay.end();
                    ledger.live(envelope.topic(), envelope.digest());
                }
            }
        } catch (Refusal refusal) {
            if (!envelope.retained()) {
                ledger.refused(envelope.topic(), envelope.digest());
            }
            answer(Result.refused(envelope.topic(), command.ref(), refusal.reason()));
            return;
        }
        changed |= state || command == Command.Action.CLEAR;
        repairWanted |= command == Command.Action.REPAIR;
        arrivals.add(envelope.arrival());
        answer(Result.accepted(envelope.topic(), command.ref()));
    }

    void refuse(Event.Envelope envelope, Result result) {
        if (!envelope.retained() || !ledger.wasAsked(envelope.topic())) {
            answer(result);
        }
    }

    private void answer(Result result) {
        telemetry.message(result.ok());
        results.add(result);
    }

    void read(Event.Read read, Now now) {
        scene = director.read(scene, read.value(), read.text(), read.retained(), now);
    }

    void newSession() {
        ledger.connected();
        replay.end();
    }

    void asking(List<String> topics) {
        ledger.asking(topics);
    }

    void answered(List<String> topics) {
        ledger.answered(topics);
        changed = true;
    }

    View render(Now now) {
        View view = director.render(scene, now);
        scene = view.scene();
        return view;
    }

    /** Results wait for this, so that an ok means that the glass has it, unless the panel cannot be reached. */
    void drawn(boolean reached, long now) {
        if (reached) {
            telemetry.drawn(arrivals, now);
        }
        arrivals.clear();
        results.forEach(outbox::result);
        results.clear();
    }

    boolean takeRepairWish() {
        boolean wanted = repairWanted;
        repairWanted = false;
        return wanted;
    }

    /** Whether there is something new to save since this was last asked. */
    boolean takeChange() {
        boolean was = changed;
        changed = false;
        return was;
    }

    Saved snapshot() {
        return new Saved(scene.content(), ledger.snapshot());
    }
}
