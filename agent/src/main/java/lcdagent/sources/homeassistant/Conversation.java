package lcdagent.sources.homeassistant;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.net.Backoff;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Json;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * The agent's side of Home Assistant's WebSocket API: it connects, logs in, subscribes, calls actions, and starts again
 * after a loss. It has no socket, thread or clock. Its caller passes on each event with the time, in nanoseconds, and
 * then calls {@link #step}.
 */
final class Conversation {
    /** One connection at a time. What comes of it goes to {@link #received} and {@link #ended}. */
    interface Wire {
        void open(HomeAssistantSpec spec);

        void send(String text);

        /** Nothing more is heard of this connection. */
        void close();
    }

    /** For connecting and logging in, and then for the first states. */
    private static final long SETUP_PATIENCE = TimeUnit.SECONDS.toNanos(10);

    /** An unchanged state sends nothing, so only a ping tells a quiet house from a dead link. */
    private static final long PING_INTERVAL = TimeUnit.SECONDS.toNanos(10);

    /** A busy Home Assistant, as during a backup, can stall for several seconds. */
    private static final long PONG_PATIENCE = TimeUnit.SECONDS.toNanos(15);

    /** A call that is not known to have arrived by then is given up with the link, so that it cannot act much later. */
    private static final long ARRIVAL_PATIENCE = TimeUnit.SECONDS.toNanos(5);

    /** How long the last states outlive the connection. */
    private static final long STATES_KEPT_FOR = TimeUnit.SECONDS.toNanos(10);

    /** A script answers only when it ends, which may be never. */
    private static final int MOST_CALLS_REMEMBERED = 256;

    /** How soon an entity that Home Assistant could not send is asked for again. Each failure adds to its log. */
    private static final long RETRY_INTERVAL = TimeUnit.MINUTES.toNanos(1);

    /** The error is that of the shared subscription which this one replaces, or else empty. */
    private record Subscription(Set<String> ids, String error) {}

    private record PendingCall(String action, Runnable arrived, Consumer<@Nullable CallFailure> ended) {}

    private final Wire wire;
    private final Source.Listener listener;
    private final Entities entities;
    private final Backoff backoff;
    private final TroubleLog log = new TroubleLog("home_assistant");

    /** The deadline of each answer that must come in time, by the id of its question. The login counts as 0. */
    private final Map<Integer, Long> answerDeadlines = new HashMap<>();

    private final NavigableMap<Integer, PendingCall> calls = new TreeMap<>();
    private final Map<Integer, Subscription> subscriptions = new TreeMap<>();
    private HomeAssistantSpec spec;
    private boolean loggedIn;
    private long loggedInAt;
    private int lastId;
    private int lastPong;
    private long subscribedAt;

    /** The id of that command, or 0 if it has not been sent. */
    private int registryRequestId;

    /** When to ping if logged in, and otherwise when to connect. */
    private long nextPingOrConnect = Now.NEVER;

    private long statesExpire = Now.NEVER;
    private Outage outage = Outage.NONE;

    /** Why there is no working connection, as a sentence. Empty while there is one. */
    private String lastFailure = "";

    Conversation(HomeAssistantSpec spec, Wire wire, Source.Listener listener, Random random) {
        this.spec = spec;
        this.wire = wire;
        this.listener = listener;
        entities = new Entities(listener);
        backoff = new Backoff(random);
    }

    /** At the start and for each reload. A connection stays if it is up, and its address and token are the same. */
    void configure(HomeAssistantSpec next, Entities.Selection selection, long now) {
        boolean keepsConnection = loggedIn
                && next.address().equals(spec.address())
                && next.token().equals(spec.token());
        spec = next;
        entities.select(selection);
        if (keepsConnection) {
            subscribe(now);
        } else {
            hangUp("The configuration was reloaded.", now);
            beginOutage(now);
            backoff.reset();
            nextPingOrConnect = now;
        }
        // A display that the reload has started knows nothing of the outage yet.
        listener.outage(outage);
    }

    /** As {@link HomeAssistant#call}. A ping follows the call, since a pong proves in good time that it has arrived. */
    void call(Request.Call call, Runnable arrived, Consumer<@Nullable CallFailure> ended, long now) {
        if (!loggedIn) {
            ended.accept(CallFailure.notConnected(call.action()));
            return;
        }
        int id = send(ApiMessages.call(call));
        calls.put(id, new PendingCall(call.action(), arrived, ended));
        answerDeadlines.put(id, now + ARRIVAL_PATIENCE);
        ping(now);
        if (calls.size() > MOST_CALLS_REMEMBERED) {
            answerDeadlines.remove(calls.firstKey());
            calls.pollFirstEntry().getValue().ended().accept(null);
        }
    }

    /** Does what is due, and returns when to call it again. */
    long step(long now) {
        if (now >= answerDue()) {
            disconnected(ConnectionFailures.SILENT, now);
        }
        if (now >= statesExpire) {
            statesExpire = Now.NEVER;
            entities.markAllLost();
            report(new Outage(outage.since(), lastFailure));
        }
        if (now >= nextPingOrConnect && loggedIn) {
            if (entities.hasUnsendable() && now - subscribedAt >= RETRY_INTERVAL) {
                subscribe(now);
            }
            ping(now);
        } else if (now >= nextPingOrConnect) {
            nextPingOrConnect = Now.NEVER;
            answerDeadlines.put(0, now + SETUP_PATIENCE);
            wire.open(spec);
        }
        return Math.min(nextPingOrConnect, Math.min(answerDue(), statesExpire));
    }

    private long answerDue() {
        return answerDeadlines.values().stream().min(Long::compare).orElse(Now.NEVER);
    }

    void received(String text, long now) {
        try {
            handle(Json.parseTolerantly(text).getAsJsonObject(), now);
        } catch (RuntimeException malformed) {
            disconnected(ConnectionFailures.NOT_THE_API, now);
        }
    }

    private void handle(JsonObject message, long now) {
        switch (Login.handle(message, spec.token(), wire::send)) {
            case TOKEN_SENT -> {}
            case ACCEPTED -> loginAccepted(now);
            case REFUSED -> loginRefused(now);
            case OTHER_MESSAGE -> handleAnswer(message, now);
        }
    }

    /** A refused token is not tried again until a reload, since each failed login counts towards a ban of this machine. */
    private void loginRefused(long now) {
        disconnected(ConnectionFailures.TOKEN_REFUSED + ", and reload", now);
        nextPingOrConnect = Now.NEVER;
        report(new Outage(outage.since(), lastFailure));
    }

    private void handleAnswer(JsonObject message, long now) {
        int id = message.has("id") ? message.get("id").getAsInt() : 0;
        switch (message.get("type").getAsString()) {
            case "pong" -> pong(id);
            case "result" -> result(id, message, now);
            case "event" -> event(id, message.getAsJsonObject("event"));
            default -> {}
        }
    }

    /** Home Assistant reads in order, so every call that was sent before this ping has arrived. */
    private void pong(int id) {
        answerDeadlines.remove(id);
        calls.subMap(lastPong, id).forEach((callId, call) -> {
            answerDeadlines.remove(callId);
            call.arrived().run();
        });
        lastPong = id;
    }

    private void loginAccepted(long now) {
        loggedIn = true;
        loggedInAt = now;
        answerDeadlines.clear();
        nextPingOrConnect = now + PING_INTERVAL;
        log.changed(Level.INFO, "connected to " + spec.address());
        subscribe(now);
    }

    /** Home Assistant answers in order, so the sensors' decimals come before their states. */
    private void subscribe(long now) {
        subscribedAt = now;
        List.copyOf(subscriptions.keySet()).forEach(this::unsubscribe);
        List<String> sensors =
                entities.ids().stream().filter(id -> id.startsWith("sensor.")).toList();
        if (!sensors.isEmpty()) {
            registryRequestId = send(ApiMessages.registryEntries(sensors));
        }
        if (!entities.ids().isEmpty()) {
            subscribe(new Subscription(new TreeSet<>(entities.ids()), ""), now);
        } else {
            endOutage();
        }
    }

    private void subscribe(Subscription subscription, long now) {
        int id = send(ApiMessages.subscribe(subscription.ids()));
        subscriptions.put(id, subscription);
        answerDeadlines.put(id, now + SETUP_PATIENCE);
    }

    private void unsubscribe(int id) {
        subscriptions.remove(id);
        answerDeadlines.remove(id);
        send(ApiMessages.unsubscribe(id));
    }

    /**
     * Home Assistant sends an error in place of a state that it cannot write as JSON, and does not name the entity. A
     * subscription for each entity finds out which it is, and keeps the others working.
     */
    private void subscriptionFailed(int id, Subscription failed, String error, long now) {
        unsubscribe(id);
        if (failed.ids().size() > 1) {
            failed.ids().forEach(entity -> subscribe(new Subscription(Set.of(entity), error), now));
        } else {
            failed.ids().forEach(entity -> entities.markUnsendable(entity, error));
            endOutage();
        }
    }

    /** The outage ends with the first states, or with the login if no entity is in use. */
    private void endOutage() {
        statesExpire = Now.NEVER;
        lastFailure = "";
        report(Outage.NONE);
    }

    private void report(Outage next) {
        if (!next.equals(outage)) {
            outage = next;
            listener.outage(next);
        }
    }

    private void event(int id, JsonObject event) {
        Subscription subscription = subscriptions.get(id);
        if (subscription == null) {
            return;
        }
        if (answerDeadlines.remove(id) != null) {
            entities.applyFirstEvent(subscription.ids(), event, subscription.error());
            endOutage();
        } else {
            entities.applyLaterEvent(event);
        }
    }

    private void result(int id, JsonObject message, long now) {
        boolean success = message.get("success").getAsBoolean();
        String error = success
                ? ""
                : spec.quote(message.getAsJsonObject("error").get("message").getAsString());
        PendingCall call = calls.remove(id);
        Subscription subscription = subscriptions.get(id);
        if (call != null) {
            answerDeadlines.remove(id);
            call.ended().accept(success ? null : CallFailure.refused(call.action(), error));
        } else if (id == registryRequestId && message.get("result") instanceof JsonObject entries) {
            entities.readPrecisions(entries);
        } else if (subscription != null && !success) {
            if (message.getAsJsonObject("error").get("code").getAsString().equals("unknown_command")) {
                disconnected("refused the subscription (" + error + "), which needs version 2022.4 or later", now);
            } else {
                subscriptionFailed(id, subscription, error, now);
            }
        }
    }

    /** The connection is gone, for one of the {@link ConnectionFailures}. */
    void disconnected(String failure, long now) {
        String sentence = spec.sentence(failure);
        if (loggedIn && now - loggedInAt >= PING_INTERVAL) {
            backoff.reset();
        }
        hangUp(sentence, now);
        nextPingOrConnect = now + backoff.next();
        log.warn(sentence);
        entities.connectionFailed(sentence);
        lastFailure = sentence;
        beginOutage(now);
    }

    /** An outage that is under way keeps its start, and its detail follows the latest failure. */
    private void beginOutage(long now) {
        if (lastFailure.isEmpty()) {
            lastFailure = spec.sentence(ConnectionFailures.SILENT);
        }
        report(new Outage(Math.min(outage.since(), now), outage.detail().isEmpty() ? "" : lastFailure));
    }

    void close(long now) {
        hangUp("The connection was closed.", now);
    }

    /** A call that came before the last pong has arrived, even if it has no result, as when it restarts the server. */
    private void hangUp(String reason, long now) {
        wire.close();
        statesExpire = Math.min(statesExpire, now + STATES_KEPT_FOR);
        loggedIn = false;
        calls.forEach((id, call) ->
                call.ended().accept(id < lastPong ? null : CallFailure.unconfirmed(call.action(), reason)));
        calls.clear();
        answerDeadlines.clear();
        lastId = 0;
        lastPong = 0;
        subscriptions.clear();
        registryRequestId = 0;
    }

    private void ping(long now) {
        answerDeadlines.put(send(ApiMessages.ping()), now + PONG_PATIENCE);
        nextPingOrConnect = now + PING_INTERVAL;
    }

    /** Returns the command's id. */
    private int send(JsonObject command) {
        command.addProperty("id", ++lastId);
        wire.send(command.toString());
        return lastId;
    }
}
