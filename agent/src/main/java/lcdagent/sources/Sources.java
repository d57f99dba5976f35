package lcdagent.sources;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/**
 * Every source but the topics, shared by all the displays of one configuration. Each listener hears of the sources of
 * its own values, on their threads. No thread runs until a value needs one.
 */
public final class Sources implements AutoCloseable {
    private final Poller poller;
    private final List<Feed> feeds;
    private Map<? extends Source.Listener, List<Value>> followers = Map.of();
    private volatile Map<Source, Set<Source.Listener>> routes = Map.of();

    /** The version is the agent's, for the User-Agent. */
    public Sources(CommandRunner runner, String version) {
        Router router = new Router();
        poller = new Poller(router, runner, version);
        feeds = List.of(poller);
    }

    /** Topics come through each display's own connection. */
    public static boolean serves(Source source) {
        return !(source instanceof Source.Topic);
    }

    /** Replaces the listeners and their values. A source carries on undisturbed unless a new value reads it. */
    public synchronized void follow(Map<? extends Source.Listener, List<Value>> next) {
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
        feeds.forEach(feed -> feed.follow(all, afresh));
    }

    /** Polls these values again now, as after an action that may have changed them. Never waits for a source. */
    public void refresh(List<Value> values) {
        values.forEach(value -> poller.hurry(value.source()));
    }

    @Override
    public synchronized void close() {
        routes = Map.of();
        feeds.forEach(Feed::close);
    }

    private final class Router implements Source.Listener {
        @Override
        public void received(Source source, byte[] payload, boolean retained) {
            routes.getOrDefault(source, Set.of()).forEach(listener -> listener.received(source, payload, retained));
        }

        @Override
        public void failed(Source source, String reason) {
            routes.getOrDefault(source, Set.of()).forEach(listener -> listener.failed(source, reason));
        }
    }
}
