package lcdagent.daemon;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import lcdagent.protocol.Message;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.Refresh;
import lcdagent.sources.Schedule;
import lcdagent.time.Now;

/** Publishes each {@code ask} of a display's values, on connecting and then at its interval. Equal ones are sent once. */
final class Asker {
    /** Time for a subscription after a reload, and for the device to act after an action. */
    private static final long SOON = TimeUnit.MILLISECONDS.toNanos(500);

    private final Consumer<Message> publish;
    private final Map<Message, Schedule> schedules = new HashMap<>();
    private List<Value> values;

    /** Without a connection, {@code publish} drops the message. */
    Asker(List<Value> values, Consumer<Message> publish) {
        this.publish = publish;
        this.values = values;
    }

    /** Each ask of these values, with the shortest interval of the values that share it. */
    private static Map<Message, Duration> asks(List<Value> values) {
        Map<Message, Duration> asks = new HashMap<>();
        for (Value value : values) {
            PollSettings polling = value.polling();
            if (polling != null && polling.ask() != null) {
                asks.merge(polling.ask(), polling.every(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        return asks;
    }

    /** An ask keeps its schedule, unless it has changed or one of the added values waits for its answer. */
    void reconfigure(List<Value> next, List<Value> added, Now now) {
        Map<Message, Duration> before = asks(values);
        Map<Message, Duration> after = asks(next);
        values = next;
        schedules.keySet().retainAll(after.keySet());
        after.forEach((ask, every) -> {
            if (!every.equals(before.get(ask))) {
                start(ask, every, now.nanos() + SOON);
            }
        });
        refresh(added, Refresh.AWAITED, now);
    }

    void connected(Now now) {
        asks(values).forEach((ask, every) -> start(ask, every, now.nanos()));
    }

    private void start(Message ask, Duration every, long first) {
        schedules.put(ask, new Schedule(new Source.Topic(ask.topic()), every, first));
    }

    /** Sends the asks of these values early, as far as their schedules allow. */
    void refresh(List<Value> wanted, Refresh reason, Now now) {
        for (Message ask : asks(wanted).keySet()) {
            Schedule schedule = schedules.get(ask);
            if (schedule != null) {
                schedule.refresh(reason, now.nanos() + (reason == Refresh.BURST_ENDED ? 0 : SOON));
            }
        }
    }

    /** Sends what is due, and returns when more is. */
    long step(Now now) {
        long next = Now.NEVER;
        for (Map.Entry<Message, Schedule> ask : schedules.entrySet()) {
            Schedule schedule = ask.getValue();
            if (schedule.due() <= now.nanos()) {
                schedule.started(now.nanos());
                publish.accept(ask.getKey());
            }
            next = Math.min(next, schedule.due());
        }
        return next;
    }
}
