package lcdagent.sources.homeassistant;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/**
 * Hands each entity's payload to the listeners that read the entity, and each outage of Home Assistant to all
 * listeners. An exception from a listener is logged as a bug in the agent.
 */
final class Dispatcher implements Source.Listener {
    private final TroubleLog log = new TroubleLog("home_assistant");
    private volatile Set<Source.Listener> all = Set.of();
    private volatile Map<Source, Set<Source.Listener>> bySource = Map.of();

    void setListeners(Map<? extends Source.Listener, List<Value>> valuesByListener) {
        Map<Source, Set<Source.Listener>> next = new HashMap<>();
        valuesByListener.forEach((listener, values) -> {
            for (Source source : Value.entitySources(values)) {
                next.computeIfAbsent(source, _ -> new HashSet<>()).add(listener);
            }
        });
        all = Set.copyOf(valuesByListener.keySet());
        bySource = next;
    }

    @Override
    public void received(Source source, byte[] payload, Origin origin) {
        runLoggingBugs(() -> readersOf(source).forEach(listener -> listener.received(source, payload, origin)));
    }

    @Override
    public void failed(Source source, String reason) {
        runLoggingBugs(() -> readersOf(source).forEach(listener -> listener.failed(source, reason)));
    }

    @Override
    public void outage(Outage outage) {
        runLoggingBugs(() -> all.forEach(listener -> listener.outage(outage)));
    }

    private Set<Source.Listener> readersOf(Source source) {
        return bySource.getOrDefault(source, Set.of());
    }

    /**
     * Runs the work, and logs any exception as a bug in the agent. Such a bug must neither end the connection's thread
     * nor be mistaken for a malformed message from Home Assistant.
     */
    void runLoggingBugs(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | StackOverflowError bug) {
            log.error("this is a bug in lcd-agent, and not a fault of Home Assistant; please report it", bug);
        }
    }
}
