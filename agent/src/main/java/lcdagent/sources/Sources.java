package lcdagent.sources;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.homeassistant.CallFailure;
import lcdagent.sources.homeassistant.HomeAssistant;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Starts and stops the threads that read URLs, files, commands and Home Assistant's entities for all the displays of
 * one configuration. Each of those threads delivers its payloads straight to the listeners. No thread runs until the
 * configuration needs one.
 */
public final class Sources implements AutoCloseable {
    private final CommandRunner runner;
    private final String version;

    /** The running loop of each polled source. The map is concurrent so that a display can ask for a poll without a lock. */
    private final Map<Source, FetchLoop> loops = new ConcurrentHashMap<>();

    /** The polling loops that have been told to stop, and that may still be ending a command. */
    private final List<FetchLoop> stopping = new ArrayList<>();

    private Map<? extends Source.Listener, List<Value>> valuesByListener = Map.of();
    private @Nullable HomeAssistant homeAssistant;

    /** @param version the agent's version, which web servers are sent in the User-Agent header */
    public Sources(CommandRunner runner, String version) {
        this.runner = runner;
        this.version = version;
    }

    /**
     * Polls the URL, file or command of each value once, all at the same time. Returns when the listener has been given
     * every payload or failure. No failure is logged. A failure's reason has every detail, so it is only for the owner's
     * terminal.
     */
    public static void pollOnce(List<Value> values, Source.Listener listener, CommandRunner runner, String version)
            throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        plans(Map.of(listener, values)).forEach((source, plan) -> {
            Fetcher fetcher = Fetcher.of(source, runner, version, (_, _) -> {});
            Duration timeout = plan.settings().timeout();
            threads.add(Thread.ofPlatform().daemon().start(() -> poll(source, fetcher, timeout, listener)));
        });
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static void poll(Source source, Fetcher fetcher, Duration timeout, Source.Listener listener) {
        try {
            listener.received(source, fetcher.fetch(timeout), Origin.LIVE);
        } catch (SourceException failure) {
            listener.failed(source, failure.fullText());
        } catch (InterruptedException | RuntimeException bug) {
            LoggerFactory.getLogger(Sources.class).error("A poll failed unexpectedly.", bug);
            listener.failed(source, "The poll failed unexpectedly; see the error above.");
        }
    }

    /**
     * Sets which values each listener reads, at the start and after each reload. A source that was already in use
     * carries on undisturbed, unless a new value reads that source and so needs a payload soon.
     *
     * @param spec how to reach Home Assistant, or null if the configuration needs no connection to Home Assistant
     */
    public synchronized void configure(
            Map<? extends Source.Listener, List<Value>> next, @Nullable HomeAssistantSpec spec) {
        Set<Source> newlyRead = sourcesOfNewValues(next);
        valuesByListener = Map.copyOf(next);
        updateLoops(plans(next), newlyRead);
        if (spec == null) {
            disconnect();
        } else {
            if (homeAssistant == null) {
                homeAssistant = new HomeAssistant(spec);
            }
            homeAssistant.configure(spec, next, newlyRead);
        }
    }

    private Set<Source> sourcesOfNewValues(Map<? extends Source.Listener, List<Value>> next) {
        Set<Source> sources = new HashSet<>();
        next.forEach((listener, values) -> {
            Set<String> before = valuesByListener.getOrDefault(listener, List.of()).stream()
                    .map(Value::identity)
                    .collect(Collectors.toSet());
            for (Value value : values) {
                if (!before.contains(value.identity())) {
                    sources.add(value.source());
                }
            }
        });
        return sources;
    }

    /** Makes one polling plan for each URL, file or command, however many values and displays read that source. */
    private static Map<Source.Polled, FetchLoop.Plan> plans(Map<? extends Source.Listener, List<Value>> readers) {
        Map<Source.Polled, FetchLoop.Plan> plans = new HashMap<>();
        readers.forEach((listener, values) -> {
            for (Value value : values) {
                if (value.source() instanceof Source.Polled source && value.polling() != null) {
                    FetchLoop.Plan plan = new FetchLoop.Plan(value.name(), value.polling(), Set.of(listener));
                    plans.merge(source, plan, FetchLoop.Plan::sharedWith);
                }
            }
        });
        return plans;
    }

    private void updateLoops(Map<Source.Polled, FetchLoop.Plan> plans, Set<Source> newlyRead) {
        stopping.removeIf(FetchLoop::hasEnded);
        loops.forEach((source, loop) -> {
            if (!plans.containsKey(source)) {
                loop.stop();
                stopping.add(loop);
            }
        });
        loops.keySet().retainAll(plans.keySet());
        plans.forEach((source, plan) -> {
            FetchLoop loop = loops.get(source);
            if (loop == null) {
                loop = new FetchLoop(source, plan, runner, version);
                loops.put(source, loop);
                loop.start();
            } else {
                loop.reloaded(plan);
                if (newlyRead.contains(source)) {
                    loop.refresh(Refresh.AWAITED);
                }
            }
        });
    }

    /** Asks for an extra poll of each value's source, which its schedule may decline. The caller never waits for a poll. */
    public void refresh(List<Value> values, Refresh reason) {
        for (Value value : values) {
            FetchLoop loop = loops.get(value.source());
            if (loop != null) {
                loop.refresh(reason);
            }
        }
    }

    /**
     * Calls one of Home Assistant's actions with {@link HomeAssistant#call}. The call fails at once if no connection to
     * Home Assistant is configured.
     */
    public synchronized void call(Request.Call call, Runnable arrived, Consumer<@Nullable CallFailure> ended) {
        if (homeAssistant == null) {
            ended.accept(CallFailure.notConnected(call.action()));
        } else {
            homeAssistant.call(call, arrived, ended);
        }
    }

    /** Stops every source. Waits a few seconds for running commands to end, since they would otherwise outlive the agent. */
    @Override
    public synchronized void close() {
        updateLoops(Map.of(), Set.of());
        disconnect();
        long deadline = System.nanoTime() + 3 * ProcessGroup.GRACE.toNanos();
        try {
            for (FetchLoop loop : stopping) {
                loop.awaitEnd(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void disconnect() {
        if (homeAssistant != null) {
            homeAssistant.close();
            homeAssistant = null;
        }
    }
}
