package lcdagent.daemon;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.protocol.Message;
import lcdagent.screen.pages.Now;
import lcdagent.screen.readings.Polling;
import lcdagent.screen.readings.Value;

/** Publishes each {@code ask} of a display's values, on connecting and then at its interval. Equal ones are sent once. */
final class Asker {
    /** Time for a subscription after a reload, and for the device to act after an action. */
    private static final long SOON = TimeUnit.MILLISECONDS.toNanos(500);

    private final Consumer<Message> publish;
    private final Map<Message, Polling> asks = new HashMap<>();
    private final Map<Message, Long> due = new HashMap<>();

    /** Without a connection, {@code publish} drops the message. */
    Asker(List<Value> values, Consumer<Message> publish) {
        this.publish = publish;
        collect(values);
    }

    private void collect(List<Value> values) {
        asks.clear();
        for (Value value : values) {
            Polling polling = value.polling();
            if (polling != null && polling.ask() != null) {
                asks.merge(polling.ask(), polling, Polling::shared);
            }
        }
    }

    /** An ask keeps its schedule, unless it has changed or one of the added values waits for its answer. */
    void reconfigure(List<Value> values, List<Value> added, Now now) {
        Map<Message, Polling> before = Map.copyOf(asks);
        collect(values);
        due.keySet().retainAll(asks.keySet());
        asks.forEach((ask, polling) -> {
            if (!polling.equals(before.get(ask))
                    || added.stream().map(Value::polling).anyMatch(it -> it != null && ask.equals(it.ask()))) {
                due.put(ask, now.nanos() + SOON);
            }
        });
    }

    void connected(Now now) {
        asks.keySet().forEach(ask -> due.put(ask, now.nanos()));
    }

    /** An action may have changed what the devices would report. Several in quick succession share one ask. */
    void actionEnded(Now now) {
        due.replaceAll((_, time) -> Math.min(time, now.nanos() + SOON));
    }

    /** Sends what is due, and returns when more is. */
    long step(Now now) {
        long next = Now.NEVER;
        for (Map.Entry<Message, Polling> ask : asks.entrySet()) {
            if (due.getOrDefault(ask.getKey(), Now.NEVER) <= now.nanos()) {
                publish.accept(ask.getKey());
                due.put(ask.getKey(), now.after(ask.getValue().every()));
            }
            next = Math.min(next, due.getOrDefault(ask.getKey(), Now.NEVER));
        }
        return next;
    }
}
