package lcdagent.daemon;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import lcdagent.protocol.Message;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.reload.Reloadable;
import lcdagent.sources.Refresh;
import lcdagent.sources.Schedule;
import lcdagent.time.Now;

/**
 * Publishes the {@code ask} messages of a display's values, which prompt a device to report. Each message is sent on
 * connecting and then at its interval. A message that several values share is sent once.
 */
final class Asker {
    /**
     * The delay before a device is asked to report. After a reload, the delay lets the subscription take effect. After
     * an action, the delay lets the device act.
     */
    private static final long SETTLING_TIME = TimeUnit.MILLISECONDS.toNanos(500);

    private record Ask(Message message, Duration every) {}

    private final ActionOutlet.Publisher publisher;
    private final Reloadable<Set<Ask>> asks;

    /**
     * When each {@code ask} message is next sent. A schedule starts on connecting, or when a reload changes the ask.
     */
    private final Map<Ask, Schedule> schedules = new HashMap<>();

    Asker(Reloadable<List<Value>> values, ActionOutlet.Publisher publisher) {
        this.publisher = publisher;
        asks = values.map(all -> intervals(all).entrySet().stream()
                .map(it -> new Ask(it.getKey(), it.getValue()))
                .collect(Collectors.toSet()));
    }

    /** Returns each {@code ask} message of these values, with the shortest interval among the values that share it. */
    private static Map<Message, Duration> intervals(List<Value> values) {
        Map<Message, Duration> asks = new HashMap<>();
        for (Value value : values) {
            PollSettings polling = value.polling();
            if (polling != null && polling.ask() != null) {
                asks.merge(polling.ask(), polling.every(), BinaryOperator.minBy(Comparator.naturalOrder()));
            }
        }
        return asks;
    }

    /**
     * After a reload, schedules the {@code ask} messages that are new or changed, or whose answer a new value needs.
     */
    void planChangedAsks(List<Value> added, Now now) {
        schedules.keySet().retainAll(asks.get());
        asks.get().forEach(ask -> schedules.computeIfAbsent(ask, _ -> schedule(ask, now.nanos() + SETTLING_TIME)));
        refresh(added, Refresh.AWAITED, now);
    }

    void connected(Now now) {
        asks.get().forEach(ask -> schedules.put(ask, schedule(ask, now.nanos())));
    }

    private static Schedule schedule(Ask ask, long first) {
        return new Schedule(new Source.Topic(ask.message().topic()), ask.every(), first);
    }

    /** Brings forward the {@code ask} messages of these values, as far as their schedules allow. */
    void refresh(List<Value> wanted, Refresh reason, Now now) {
        Set<Message> wantedAsks = intervals(wanted).keySet();
        schedules.forEach((ask, schedule) -> {
            if (wantedAsks.contains(ask.message())) {
                schedule.refresh(reason, now.nanos() + (reason == Refresh.BURST_ENDED ? 0 : SETTLING_TIME));
            }
        });
    }

    /** Publishes the {@code ask} messages that are due, and returns the time at which the next one is due. */
    long step(Now now) {
        long next = Now.NEVER;
        for (Map.Entry<Ask, Schedule> planned : schedules.entrySet()) {
            Message ask = planned.getKey().message();
            Schedule schedule = planned.getValue();
            if (schedule.due() <= now.nanos()) {
                schedule.started(now.nanos());
                // A lost ask message is not reported, since the message is sent again at its next interval.
                publisher.publish(ask.topic(), ask.payload(), false, _ -> {});
            }
            next = Math.min(next, schedule.due());
        }
        return next;
    }
}
