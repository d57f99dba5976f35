package lcdagent.messaging.retained;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Lookup;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Interpreter;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Topics;
import lcdagent.time.Now;

/**
 * Asks the broker what it retains, on a {@link Lookup}. After live messages, the probe asks about their topics. At the
 * start of a session, it also fetches the retained messages by name, for brokers that replay nothing to a wildcard.
 */
public final class RetainedProbe {
    /** Called on the probe's thread. */
    public interface Client {
        void replay(String topic, byte[] payload);

        void answered();

        /** Filters that may be forbidden. The probe tries them first, since a hang-up on its connection loses no message. */
        List<String> untried(Broker broker, boolean newSession);

        void tried(Broker broker, String filter, boolean granted);
    }

    /** Lets a burst be asked about at once. */
    private static final long GATHER = TimeUnit.MILLISECONDS.toNanos(500);

    /** At most two questions are asked within this time. */
    private static final long WINDOW = TimeUnit.SECONDS.toNanos(61);

    private static final Duration ANSWER = Interpreter.allow(Duration.ofSeconds(2));
    private static final Duration STRAGGLERS = Duration.ofMillis(100);

    /** Shared, so that a broadcast to many displays does not open as many connections at once. */
    private static final ThreadPoolExecutor THREADS = new ThreadPoolExecutor(
            2,
            2,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform().daemon().name("mqtt-probe").factory());

    static {
        THREADS.allowCoreThreadTimeOut(true);
    }

    private final Access access;
    private final Topics topics;
    private final RetainedMessages messages;
    private final Client client;
    private final TroubleLog log;

    /** The topics whose retained message this session may not have been sent. */
    private final Set<String> unreplayed = ConcurrentHashMap.newKeySet();

    /** The unreplayed topics that have since had a live message. */
    private final Set<String> overtaken = ConcurrentHashMap.newKeySet();

    private boolean newSession;
    private long due = Now.NEVER;
    private long lastAsked = -WINDOW;
    private long earliest;
    private int displaced;

    public RetainedProbe(Access access, Topics topics, RetainedMessages messages, Client client) {
        this.access = access;
        this.topics = topics;
        this.messages = messages;
        this.client = client;
        log = new TroubleLog(topics.id());
    }

    /** To be called before the display subscribes to the set topics of these sources. */
    public void connected(List<Topics> sources, long now) {
        overtaken.clear();
        List<String> known = messages.knownTopics();
        for (Topics source : sources) {
            unreplayed.addAll(RetainedMessages.usualTopics(source));
            known.stream().filter(topic -> topic.startsWith(source.set(""))).forEach(unreplayed::add);
        }
        newSession = true;
        due = now + GATHER;
    }

    /** To be called for each message on a set topic. One replay proves that the broker replays to a wildcard. */
    public void heard(String topic, boolean retained) {
        if (retained) {
            unreplayed.clear();
        } else if (unreplayed.contains(topic)) {
            overtaken.add(topic);
        }
    }

    /** Starts a question if one is due, and returns when the next is due. */
    public long serve(Session main, long now) {
        if (now >= due) {
            earliest = lastAsked + WINDOW;
            lastAsked = now;
            due = Now.NEVER;
            boolean first = newSession;
            newSession = false;
            RetainedMessages.Question question = messages.question(now);
            THREADS.execute(() -> ask(main, question, first, client.untried(main.broker(), first)));
        } else if (messages.hasQuestion()) {
            due = Math.min(due, Math.max(earliest, now + GATHER));
        }
        if (due == Now.NEVER && !client.untried(main.broker(), false).isEmpty()) {
            due = lastAsked + WINDOW;
        }
        return due;
    }

    /** Asks what is left to ask, and waits for the answer. */
    public void finish(Session main, long now) {
        ask(main, messages.question(now), false, List.of());
    }

    private synchronized void ask(
            Session main, RetainedMessages.Question question, boolean first, List<String> untried) {
        Set<String> wanted = first ? Set.copyOf(unreplayed) : Set.of();
        if (!main.isUp()) {
            messages.postpone(question);
            return;
        }
        if (displaced >= 2 || (question.topics().isEmpty() && wanted.isEmpty() && untried.isEmpty())) {
            return;
        }
        Map<String, Long> digests = new ConcurrentHashMap<>();
        Map<String, byte[]> payloads = new ConcurrentHashMap<>();
        try (Lookup lookup = new Lookup(main.broker(), access, Session.Identity.probe(topics), (topic, payload) -> {
            digests.put(topic, Delivery.digest(payload));
            if (wanted.contains(topic)) {
                payloads.put(topic, payload);
            }
        })) {
            if (fetch(
                    lookup,
                    Stream.concat(question.topics().keySet().stream(), wanted.stream())
                            .distinct()
                            .toList())) {
                messages.answer(question, digests);
                replay(payloads, main, question.time());
                if (!question.topics().isEmpty()) {
                    client.answered();
                }
            } else {
                warn(main.broker() + " refused a subscription, or did not send " + topics.status() + ".");
            }
            tryFilters(lookup, main.broker(), untried);
        } catch (BrokerException e) {
            if (main.isUp()) {
                warn(String.valueOf(e.getMessage()));
            } else {
                messages.postpone(question);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // A broker that takes the user name for the client id drops the display's own connection each time.
        displaced = main.isUp() ? 0 : displaced + 1;
        if (displaced >= 2) {
            warn("The broker allows this login only one connection.");
        }
    }

    /** The display's status is always retained, and is asked for last: if it does not come, a refusal may be hidden. */
    private boolean fetch(Lookup lookup, List<String> names) throws BrokerException, InterruptedException {
        List<String> status = List.of(topics.status());
        if (!lookup.ask(Stream.concat(names.stream(), status.stream()).toList()) || !lookup.await(status, ANSWER)) {
            return false;
        }
        lookup.await(names, STRAGGLERS);
        return true;
    }

    private void replay(Map<String, byte[]> payloads, Session main, long now) {
        payloads.forEach((topic, payload) -> {
            if (overtaken.contains(topic)) {
                messages.overtaken(topic, Delivery.digest(payload), now);
            } else if (main.isUp() && unreplayed.contains(topic)) {
                client.replay(topic, payload);
            }
        });
    }

    private void tryFilters(Lookup lookup, Broker broker, List<String> filters) {
        for (String filter : filters) {
            try {
                client.tried(broker, filter, lookup.ask(List.of(filter)));
            } catch (BrokerException hungUp) {
                client.tried(broker, filter, false);
                return;
            }
        }
    }

    private void warn(String cause) {
        log.warn("cannot ask what is retained; allow a second connection, or set mqtt.retained_probe: false. " + cause);
    }
}
