package lcdagent.daemon;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.sources.Sources;
import org.jspecify.annotations.Nullable;

/** Hands each request of a display's buttons and menu to whatever carries it out. */
final class ActionOutlet implements Outlet {
    private static final String NO_BROKER = "No broker";

    /** Called once for a request that was taken, on any thread. */
    interface Ending {
        /** The failure is for the glass, as in {@link NotSent}. It is null after a success. */
        void ended(@Nullable String failure);
    }

    /** Called on any thread. */
    interface Listener {
        /** The request is null for a gesture's event. */
        void actionFailed(@Nullable Request request, String why);

        /** After a failure too, since that may have changed something. */
        void actionEnded();
    }

    private final ActionQueue messages;
    private final RunQueue commands;
    private final Sources sources;
    private final Consumer<String> log;
    private final Listener listener;
    private final AtomicInteger underWay = new AtomicInteger();

    ActionOutlet(ActionQueue messages, RunQueue commands, Sources sources, Consumer<String> log, Listener listener) {
        this.messages = messages;
        this.commands = commands;
        this.sources = sources;
        this.log = log;
        this.listener = listener;
    }

    @Override
    public void send(Request request) throws NotSent {
        AtomicBoolean counted = new AtomicBoolean(true);
        Runnable noLongerUnderWay = () -> {
            if (counted.getAndSet(false)) {
                underWay.decrementAndGet();
            }
        };
        Ending ending = failure -> {
            noLongerUnderWay.run();
            if (failure != null) {
                listener.actionFailed(request, failure);
            }
            listener.actionEnded();
        };
        switch (request) {
            case Request.Publish(String topic, String payload, boolean retain) -> {
                if (!messages.action(topic, payload, retain, delivered -> ending.ended(delivered ? null : NO_BROKER))) {
                    throw new NotSent(NO_BROKER);
                }
            }
            case Request.Run run -> commands.add(run, ending);
            case Request.Call call ->
                sources.call(call, noLongerUnderWay, failure -> {
                    if (failure != null) {
                        log.accept(failure.sentence());
                    }
                    ending.ended(failure == null ? null : failure.brief());
                });
        }
        underWay.incrementAndGet();
    }

    @Override
    public boolean isBusy() {
        return underWay.get() > 0;
    }

    /** Its loss is told only if the event is all that the gesture does: turning a page needs no broker. */
    @Override
    public void report(String button, Gesture gesture, boolean eventOnly) {
        messages.gesture(button, gesture, delivered -> {
            if (eventOnly && !delivered) {
                listener.actionFailed(null, NO_BROKER);
            }
        });
    }
}
