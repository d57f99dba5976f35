package lcdagent.daemon;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.screen.pages.Now;
import org.jspecify.annotations.Nullable;

/** Asks the broker what it retains on the topics that have had live messages, for the {@link Ledger}. */
final class RetainedProbe {
    private static final long GATHER = TimeUnit.MILLISECONDS.toNanos(200);
    private static final long GAP = TimeUnit.SECONDS.toNanos(2);
    private static final int MOST_TOPICS = 512;

    private final String canary;
    private final Inbox inbox;
    private final Set<String> topics = new HashSet<>();
    private long due = Now.NEVER;
    private long notBefore;
    private volatile @Nullable CountDownLatch flagged;

    /** The canary is a topic that the agent itself keeps retained. */
    RetainedProbe(String canary, Inbox inbox) {
        this.canary = canary;
        this.inbox = inbox;
    }

    void newSession() {
        flagged = null;
    }

    /** The canary has come with the retained flag. */
    void canaryFlagged() {
        CountDownLatch waiting = flagged;
        if (waiting != null) {
            waiting.countDown();
        }
    }

    /** Moquette, for one, leaves the flag off at QoS 1. Its answers would pass for new messages, and bring old text back. */
    private boolean brokerFlagsRetained(Session session) throws BrokerException {
        CountDownLatch test = flagged;
        if (test != null) {
            return test.getCount() == 0;
        }
        flagged = test = new CountDownLatch(1);
        session.subscribe(Map.of(canary, 1));
        try {
            return test.await(GATHER, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    synchronized void live(String topic, long now) {
        if (topics.size() < MOST_TOPICS) {
            topics.add(topic);
        }
        due = Math.min(due, Math.max(notBefore, now + GATHER));
    }

    synchronized long due() {
        return due;
    }

    private synchronized List<String> take(long now) {
        List<String> taken = List.copyOf(topics);
        topics.clear();
        due = Now.NEVER;
        notBefore = now + GAP;
        return taken;
    }

    /** A passing subscription to each exact topic brings its retained message, and disturbs no other. */
    void ask(Session session, long now) throws BrokerException {
        List<String> asked = take(now);
        if (!asked.isEmpty() && brokerFlagsRetained(session)) {
            inbox.post(new Event.Asking(asked));
            List<String> refused = session.subscribe(asked.stream().collect(Collectors.toMap(topic -> topic, _ -> 1)));
            session.unsubscribe(asked);
            inbox.post(new Event.Answered(
                    asked.stream().filter(topic -> !refused.contains(topic)).toList()));
        }
    }
}
