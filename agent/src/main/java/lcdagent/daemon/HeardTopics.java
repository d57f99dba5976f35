package lcdagent.daemon;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;

/**
 * Passes payloads on to their values, and keeps an old retained message from covering a newer one.
 * When a reload adds a value, its topic is subscribed to
 * again, and the broker replays what it retains although the display may have heard something newer.
 */
final class HeardTopics {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Heard(byte[] payload, Origin origin, Now arrival) {}

    private final IncomingMessages processor;
    private final ReadingBudget.Share memory;
    private final Map<Source, Heard> newest = new HashMap<>();

    /** Whatever arrived after this came in the present session, in which no message can have been missed. */
    private long lastOffline;

    HeardTopics(IncomingMessages processor, ReadingBudget.Share memory, Now now) {
        this.processor = processor;
        this.memory = memory;
        memory.settle(processor.scene());
        offline(now);
    }

    void offline(Now now) {
        lastOffline = now.nanos();
    }

    /** Passes a payload on to its values. A replay goes only to those with no reading from the present session. */
    void read(Receipt receipt, ContentSpec spec, Now now) {
        Map<String, Update> updates = receipt.updates(spec);
        if (receipt.source instanceof Source.Topic && !updates.isEmpty()) {
            Heard last = newest.get(receipt.source);
            if (receipt.origin != Origin.REPLAY
                    || last == null
                    || last.arrival().nanos() <= lastOffline) {
                newest.put(receipt.source, new Heard(receipt.payload, receipt.origin, now));
            }
            if (receipt.origin == Origin.REPLAY) {
                updates = new HashMap<>(updates);
                updates.keySet().removeIf(name -> processor.scene().state(name).arrivedAfter(lastOffline));
            }
        }
        readWithinBudget(updates, receipt.origin, now);
    }

    private void readWithinBudget(Map<String, Update> updates, Origin origin, Now now) {
        processor.read(memory.admit(updates, processor.scene()), origin, now);
        if (!memory.isEmpty()) {
            memory.settle(processor.scene());
        }
    }

    /** Gives each added value the newest message on its topic, with that message's age. */
    void reconfigured(ContentSpec spec, List<Value> added) {
        memory.settle(processor.scene());
        newest.keySet().retainAll(sources(spec.values()));
        Set<String> names = added.stream().map(Value::name).collect(Collectors.toSet());
        for (Source source : sources(added)) {
            Heard last = newest.get(source);
            if (last != null) {
                Map<String, Update> updates = new HashMap<>(spec.valuesSpec()
                        .extract(source, last.payload(), last.arrival().wall()));
                updates.keySet().retainAll(names);
                readWithinBudget(updates, last.origin(), last.arrival());
            }
        }
    }

    private static Set<Source> sources(List<Value> values) {
        return values.stream().map(Value::source).collect(Collectors.toSet());
    }
}
