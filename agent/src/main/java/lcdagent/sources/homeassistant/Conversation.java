package lcdagent.sources.homeassistant;

import com.google.gson.JsonObject;
import java.time.Duration;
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
import lcdagent.platform.Interpreter;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Json;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * The agent's side of Home Assistant's WebSocket API: connecting, logging in, subscribing to entities, calling actions,
 * and reconnecting after a failure. The class has no socket, thread or clock of its own. The caller passes in each
 * event with the time in nanoseconds, and then calls {@link #step}.
 */
final class Conversation {
    /**
     * Opens, writes to and closes the WebSocket to Home Assistant, one connection at a time. Incoming messages must be
     * passed to {@link #received}, and the loss of the connection to {@link #disconnected}.
     */
    interface Wire {
        void open(HomeAssistantSpec spec);

        void send(String text);

        /** Closes the current connection. No message or failure of that connection is reported afterwards. */
        void close();
    }

    /**
     * The time allowed for connecting to Home Assistant and logging in. The same time is then allowed for the entities'
     * first states to arrive.
     */
    private static final long SETUP_PATIENCE =
            Interpreter.allow(Duration.ofSeconds(10)).toNanos();

    /**
     * How often Home Assistant is pinged. It sends nothing while no entity changes, so only a ping can reveal a dead
     * connection.
     */
    private static final long PING_INTERVAL = TimeUnit.SECONDS.toNanos(10);

    /**
     * How long Home Assistant may take to answer a ping. It can stall for several seconds when busy, as during a
     * backup.
     */
    private static final long PONG_PATIENCE = TimeUnit.SECONDS.toNanos(15);

    /**
     * How soon Home Assistant must confirm that a call of an action has arrived. Otherwise the connection is reset, so
     * that the action cannot happen much later than the user expects.
     */
    private static final long ARRIVAL_PATIENCE = TimeUnit.SECONDS.toNanos(5);

    /** How long the entities keep their last states after the connection is lost, before they become unavailable. */
    private static final long STATES_KEPT_FOR = TimeUnit.SECONDS.toNanos(10);

    /**
     * The most calls of actions that may wait for their results; beyond that, the oldest is forgotten. A limit is
     * needed because a call of a script is answered only when the script ends, which may be never.
     */
    private static final int MOST_CALLS_REMEMBERED = 256;

    /**
     * How long to wait before asking again for an entity that Home Assistant could not send. The wait is long because
     * each failed attempt adds an error to Home Assistant's log.
     */
    private static final long RETRY_INTERVAL = TimeUnit.MINUTES.toNanos(1);

    /**
     * One request to Home Assistant for the states of some entities.
     *
     * @param error if this subscription to one entity replaces a failed subscription to several, the error text of that
     *     failure; otherwise ""
     */
    private record Subscription(Set<String> ids, String error) {}

    private record PendingCall(String action, Runnable arrived, Consumer<@Nullable CallFailure> ended) {}

    private final Wire wire;
    private final Source.Listener listener;
    private final Entities entities;
    private final Backoff backoff;
    private final TroubleLog log = new TroubleLog("home_assistant");

    /**
     * The time by which Home Assistant must answer each open request, by the request's id. The login has no id, and is
     * entered under 0.
     */
    private final Map<Integer, Long> answerDeadlines = new HashMap<>();

    private final NavigableMap<Integer, PendingCall> calls = new TreeMap<>();
    private final Map<Integer, Subscription> subscriptions = new TreeMap<>();
    private HomeAssistantSpec spec;
    private boolean loggedIn;
    private long loggedInAt;
    private int lastId;
    private int lastPong;
    private long subscribedAt;

    /**
     * The id of the latest request for the sensors' entries in Home Assistant's entity registry, or 0 if none was sent.
     */
    private int registryRequestId;

    /**
     * The time of the next ping while the agent is logged in, and otherwise the time of the next attempt to connect.
     */
    private long nextPingOrConnect = Now.NEVER;

    private long statesExpire = Now.NEVER;
    private Outage outage = Outage.NONE;

    /** A sentence that says why the connection to Home Assistant does not work, or "" while the connection works. */
    private String lastFailure = "";

    Conversation(HomeAssistantSpec spec, Wire wire, Source.Listener listener, Random random) {
        this.spec = spec;
        this.wire = wire;
        this.listener = listener;
        entities = new Entities(listener);
        backoff = new Backoff(random);
    }

    /**
     * Applies the configuration, at the start and after each reload. The connection is kept if it is logged in and the
     * address and token are unchanged. Otherwise a new connection is made at once.
     */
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
        // Any outage is announced again, because a display that the reload has just started has not heard of it.
        listener.outage(outage);
    }

    /**
     * Sends a call of an action to Home Assistant, followed by a ping. The action's result may take long, but the
     * answer to the ping soon proves that the call has arrived.
     */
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

    /**
     * Does the timed work that is due: giving up on a silent server, expiring old states, pinging and reconnecting.
     * Returns the time at which more work will be due.
     */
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

    /**
     * Handles the answer to a ping. Home Assistant reads requests in order, so the answer proves that every call sent
     * before the ping has arrived.
     */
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

    /**
     * Replaces all subscriptions with one to the entities in use. The sensors' numbers of decimals are requested first,
     * so that they are known when the first states arrive.
     */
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
     * Handles a subscription that Home Assistant answered with an error. That happens when it cannot write some
     * entity's state as JSON, and the error does not name the entity. Subscribing to each entity separately finds the
     * faulty one and keeps the others working.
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

    /**
     * Reports that the connection to Home Assistant works again. That is the case once the first states have arrived,
     * or right after the login if no entity is in use.
     */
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

    /**
     * Handles a connection that failed or was lost: reports the reason, and plans the next attempt to connect.
     *
     * @param failure the reason, as the words that follow "Home Assistant at" and the address
     */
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

    /**
     * Tells the listeners that Home Assistant is not connected. If an outage is already under way, its start time is
     * kept, and any explanation that it shows is updated to the latest failure.
     */
    private void beginOutage(long now) {
        if (lastFailure.isEmpty()) {
            lastFailure = spec.sentence(ConnectionFailures.SILENT);
        }
        report(new Outage(Math.min(outage.since(), now), outage.detail().isEmpty() ? "" : lastFailure));
    }

    void close(long now) {
        hangUp("The connection was closed.", now);
    }

    /**
     * Closes the connection and ends the calls that still wait for a result. A call that is known to have arrived
     * counts as a success, since some actions, such as restarting Home Assistant, never send a result.
     */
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

    /** Gives a request the next id, sends the request to Home Assistant, and returns that id. */
    private int send(JsonObject request) {
        request.addProperty("id", ++lastId);
        wire.send(request.toString());
        return lastId;
    }
}
