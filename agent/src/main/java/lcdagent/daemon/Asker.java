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
    /** After a reload, the answer must not come before the subscription to its topic. */
    private static final long SUBSCRIBED = TimeUnit.MILLISECONDS.toNanos(500);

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

    void reconfigure(List<Value> values, Now now) {
        collect(values);
        askAt(now.nanos() + SUBSCRIBED);
    }

    void connected(Now now) {
        askAt(now.nanos());
    }

    private void askAt(long time) {
        due.clear();
        asks.keySet().forEach(ask -> due.put(ask, time));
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
