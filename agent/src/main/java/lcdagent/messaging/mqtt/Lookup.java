package lcdagent.messaging.mqtt;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/**
 * A short connection that reads what a broker retains. The main connection cannot be used: a subscription that overlaps
 * a wildcard makes many brokers send each message twice, and a forbidden one makes some hang up.
 */
public final class Lookup implements AutoCloseable {
    private final Set<String> heard = new HashSet<>();
    private final Session session;

    /** {@code found} gets each retained topic and its payload, on another thread. */
    public Lookup(Broker broker, Access access, Session.Identity identity, BiConsumer<String, byte[]> found)
            throws BrokerException {
        Session.Receiver receiver = (topic, payload, retained) -> {
            if (retained) {
                found.accept(topic, payload);
            }
            hear(topic);
        };
        session = Session.open(broker, access, identity, receiver, () -> {});
    }

    private synchronized void hear(String topic) {
        if (heard.add(topic)) {
            notifyAll();
        }
    }

    /** Subscribes, and returns whether the broker granted all of them. */
    public boolean ask(Collection<String> filters) throws BrokerException {
        Map<String, Integer> all = new LinkedHashMap<>();
        filters.forEach(filter -> all.put(filter, 0));
        return session.subscribe(all).isEmpty();
    }

    /** Returns whether a message has come on each topic in time. A broker does not mark the end of its retained messages. */
    public synchronized boolean await(Collection<String> topics, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long left = patience.toNanos();
                !heard.containsAll(topics) && left > 0;
                left = deadline - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return heard.containsAll(topics);
    }

    @Override
    public void close() {
        session.leave();
    }
}
