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

/** Publishes each {@code ask} of a display's values, on connecting and then at its interval. Equal ones are sent once. */
final class Asker {
    /** Time for a subscription after a reload, and for the device to act after an action. */
    private static final long SOON = TimeUnit.MILLISECONDS.toNanos(500);

    private record Ask(Message message, Duration every) {}

    private final ActionOutlet.Publisher publisher;
    private final Reloadable<Set<Ask>> asks;

    /** An ask gets its schedule on connecting, or when a reload adds it or changes its interval. */
    private final Map<Ask, Schedule> schedules = new HashMap<>();

    Asker(Reloadable<List<Value>> values, ActionOutlet.Publisher publisher) {
        this.publisher = publisher;
        asks = values.map(all -> intervals(all).entrySet().stream()
                .map(it -> new Ask(it.getKey(), it.getValue()))
                .collect(Collectors.toSet()));
    }

    /** Each ask of these values, with the shortest interval of the values that share it. */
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

    /** After a reload, plans the asks that are new or changed, and those whose answer an added value waits for. */
    void planChangedAsks(List<Value> added, Now now) {
        schedules.keySet().retainAll(asks.get());
        asks.get().forEach(ask -> schedules.computeIfAbsent(ask, _ -> schedule(ask, now.nanos() + SOON)));
        refresh(added, Refresh.AWAITED, now);
    }

    void connected(Now now) {
        asks.get().forEach(ask -> schedules.put(ask, schedule(ask, now.nanos())));
    }

    private static Schedule schedule(Ask ask, long first) {
        return new Schedule(new Source.Topic(ask.message().topic()), ask.every(), first);
    }

    /** Sends the asks of these values early, as far as their schedules allow. */
    void refresh(List<Value> wanted, Refresh reason, Now now) {
        Set<Message> wantedAsks = intervals(wanted).keySet();
        schedules.forEach((ask, schedule) -> {
            if (wantedAsks.contains(ask.message())) {
                schedule.refresh(reason, now.nanos() + (reason == Refresh.BURST_ENDED ? 0 : SOON));
            }
        });
    }

    /** Sends what is due, and returns when more is. */
    long step(Now now) {
        long next = Now.NEVER;
        for (Map.Entry<Ask, Schedule> planned : schedules.entrySet()) {
            Message ask = planned.getKey().message();
            Schedule schedule = planned.getValue();
            if (schedule.due() <= now.nanos()) {
                schedule.started(now.nanos());
                // The loss of an ask is not reported, since it is sent again.
                publisher.publish(ask.topic(), ask.payload(), false, _ -> {});
            }
            next = Math.min(next, schedule.due());
        }
        return next;
    }
}
