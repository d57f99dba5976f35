package lcdagent.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.homeassistant.CallFailure;
import lcdagent.sources.homeassistant.HomeAssistant;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import org.jspecify.annotations.Nullable;

/**
 * Every source but the topics, shared by all the displays of one configuration. Each listener hears of the sources of
 * its own values, on their threads. No thread runs until a value needs one.
 */
public final class Sources implements AutoCloseable {
    private final Router router = new Router();
    private final CommandRunner runner;
    private final String version;
    private volatile @Nullable Poller poller;
    private @Nullable HomeAssistant homeAssistant;
    private volatile Map<? extends Source.Listener, List<Value>> followers = Map.of();
    private volatile Map<Source, Set<Source.Listener>> routes = Map.of();

    /** The version is the agent's, for the User-Agent. */
    public Sources(CommandRunner runner, String version) {
        this.runner = runner;
        this.version = version;
    }

    /** Polls each of these values' URLs, files and commands once, and returns when the listener has heard of them all. */
    public static void pollOnce(List<Value> values, Source.Listener listener, CommandRunner runner, String version)
            throws InterruptedException {
        new Poller(listener, runner, version).pollOnce(values);
    }

    /** Topics come through each display's own connection, and each display works out its own templates. */
    public static boolean serves(Source source) {
        return !(source instanceof Source.Topic || source instanceof Source.Computed);
    }

    /**
     * Replaces the listeners and their values. A source carries on undisturbed unless a new value reads it.
     *
     * @param spec null if there is no connection to Home Assistant
     */
    public synchronized void follow(
            Map<? extends Source.Listener, List<Value>> next, @Nullable HomeAssistantSpec spec) {
        Map<Source, Set<Source.Listener>> nextRoutes = new HashMap<>();
        List<Value> all = new ArrayList<>();
        Set<Source> afresh = new HashSet<>();
        next.forEach((listener, values) -> {
            Set<String> before = followers.getOrDefault(listener, List.of()).stream()
                    .map(Value::identity)
                    .collect(Collectors.toSet());
            for (Value value : values) {
                if (serves(value.source())) {
                    all.add(value);
                    nextRoutes
                            .computeIfAbsent(value.source(), _ -> new HashSet<>())
                            .add(listener);
                    if (!before.contains(value.identity())) {
                        afresh.add(value.source());
                    }
                }
            }
        });
        followers = Map.copyOf(next);
        routes = nextRoutes;
        if (poller == null && all.stream().anyMatch(value -> value.source() instanceof Source.Polled)) {
            poller = new Poller(router, runner, version);
        }
        if (poller != null) {
            poller.follow(all, afresh);
        }
        if (spec == null) {
            disconnect();
        } else {
            HomeAssistant connection = homeAssistant == null ? new HomeAssistant(spec, router) : homeAssistant;
            connection.configure(spec, all, afresh);
            homeAssistant = connection;
        }
    }

    /** Calls one of Home Assistant's actions, as {@link HomeAssistant#call} does. */
    public synchronized void call(Request.Call call, Runnable arrived, Consumer<@Nullable CallFailure> ended) {
        if (homeAssistant == null) {
            ended.accept(CallFailure.notConnected(call.action()));
        } else {
            homeAssistant.call(call, arrived, ended);
        }
    }

    private void disconnect() {
        if (homeAssistant != null) {
            homeAssistant.close();
            homeAssistant = null;
        }
    }

    /** Polls these values again, as far as their schedules allow. Never waits for a source. */
    public void refresh(List<Value> values, Refresh reason) {
        Poller running = poller;
        if (running != null) {
            values.forEach(value -> running.refresh(value.source(), reason));
        }
    }

    @Override
    public synchronized void close() {
        routes = Map.of();
        if (poller != null) {
            poller.close();
        }
        disconnect();
    }

    private final class Router implements Source.Listener {
        @Override
        public void received(Source source, byte[] payload, Origin origin) {
            routes.getOrDefault(source, Set.of()).forEach(listener -> listener.received(source, payload, origin));
        }

        @Override
        public void failed(Source source, String reason) {
            routes.getOrDefault(source, Set.of()).forEach(listener -> listener.failed(source, reason));
        }

        @Override
        public void outage(Outage outage) {
            followers.keySet().forEach(listener -> listener.outage(outage));
        }
    }
}
