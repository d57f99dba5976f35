package lcdagent.daemon;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.core.Event;
import lcdagent.screen.readings.Value;
import lcdagent.sources.Refresh;
import lcdagent.sources.Sources;
import lcdagent.sources.homeassistant.CallFailure;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Hands each request of a display's buttons and menu to the broker, a command or Home Assistant, and hears how the
 * request ended. Only the display's thread may call this class.
 */
final class ActionOutlet implements Outlet {
    private static final String NO_BROKER = "No broker";

    /** Hears on the display's thread that a request has ended. The failure is null after a success. */
    interface Ending {
        void ended(@Nullable ActionFailure failure, Now now);
    }

    /** Queues an MQTT message, as {@link ActionQueue#action} does. Returns false if the message cannot be sent. */
    interface Publisher {
        boolean publish(String topic, String payload, boolean retained, ActionQueue.Confirmation confirmation);
    }

    /** Starts one of Home Assistant's actions, as {@link Sources#call} does. */
    interface Caller {
        void call(Request.Call call, Runnable arrived, Consumer<@Nullable CallFailure> ended);
    }

    /**
     * The functions that carry out a display's requests. None of them may block the display's thread.
     *
     * @param buttonTopic the MQTT topic on which gestures are reported
     * @param polls has values read again, as {@link Sources#refresh} does
     * @param log gets a sentence for each failure
     */
    record Ports(
            Publisher publisher,
            String buttonTopic,
            RunQueue.Runner runner,
            Caller caller,
            BiConsumer<List<Value>, Refresh> polls,
            Consumer<String> log) {}

    private final Ports ports;
    private final Consumer<Consumer<Now>> inbox;
    private final Refresher refresher;
    private final Consumer<Event> events;
    private final RunQueue commands;

    /**
     * The requests still under way. They are held by identity, since a button pressed twice makes two equal requests.
     */
    private final Set<Request> underWay = Collections.newSetFromMap(new IdentityHashMap<>());

    /**
     * Makes the outlet of one display.
     *
     * @param inbox takes a task from any thread, to be run on the display's thread
     * @param events takes an event from any thread, to be handled by the display's core
     */
    ActionOutlet(
            Ports ports,
            Consumer<Consumer<Now>> inbox,
            RunQueue commands,
            Refresher refresher,
            Consumer<Event> events) {
        this.ports = ports;
        this.inbox = inbox;
        this.refresher = refresher;
        this.events = events;
        this.commands = commands;
    }

    @Override
    public void send(Request request, @Nullable String reportedBy, Now now) throws NotSent {
        Ending ending = (failure, end) -> {
            underWay.remove(request);
            if (failure != null) {
                events.accept(new Event.ActionFailed(request, failure));
            }
            // Values are read again after a failed action too, since the action may have changed something.
            refresher.actionEnded(reportedBy, end);
        };
        switch (request) {
            case Request.Publish publish -> publish(publish, ending);
            case Request.Run run -> commands.add(run, ending, now);
            case Request.Call call -> call(call, ending);
        }
        underWay.add(request);
    }

    private void publish(Request.Publish request, Ending ending) throws NotSent {
        ActionQueue.Confirmation confirmation = delivered ->
                inbox.accept(now -> ending.ended(delivered ? null : ActionFailure.notSent(NO_BROKER), now));
        if (!ports.publisher().publish(request.topic(), request.payload(), request.retain(), confirmation)) {
            throw new NotSent(NO_BROKER);
        }
    }

    private void call(Request.Call request, Ending ending) {
        ports.caller().call(request, () -> inbox.accept(_ -> underWay.remove(request)), failure -> {
            if (failure != null) {
                ports.log().accept(failure.sentence());
            }
            inbox.accept(now -> ending.ended(failure == null ? null : ActionFailure.notSent(failure.brief()), now));
        });
    }

    @Override
    public boolean isBusy() {
        return !underWay.isEmpty();
    }

    /**
     * Publishes a button's gesture as an MQTT event. A lost event is shown as a failure only if the gesture does
     * nothing else, since a gesture that turns a page needs no broker.
     */
    @Override
    public void report(String button, Gesture gesture, boolean eventOnly) {
        JsonObject json = new JsonObject();
        json.addProperty("button", button);
        json.addProperty("event_type", gesture.toString());
        ActionQueue.Confirmation confirmation = delivered -> {
            if (eventOnly && !delivered) {
                events.accept(new Event.ActionFailed(null, ActionFailure.notSent(NO_BROKER)));
            }
        };
        if (!ports.publisher().publish(ports.buttonTopic(), json.toString(), false, confirmation)) {
            confirmation.ended(false);
        }
    }
}
