package lcdagent.cli.preview;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lcdagent.config.DisplayConfig;
import lcdagent.host.Host;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.core.Event;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.time.Now;

/** Runs a core for each display of {@code preview --live}, through each version of the file. Any thread may call. */
final class LiveReadings implements Source.Listener {
    private record Running(DisplaySpec spec, DisplayCore core) {}

    private final Supplier<Now> clock;
    private final Host host;
    private final ReadingBudget budget = new ReadingBudget();
    private Map<String, Running> displays = Map.of();

    LiveReadings(Supplier<Now> clock, Host host) {
        this.clock = clock;
        this.host = host;
    }

    /** Reloads the displays as the daemon would, and returns the values that are new or redefined. */
    synchronized List<Value> configure(List<DisplayConfig> configs) {
        Now now = clock.get();
        List<Value> added = new ArrayList<>();
        Map<String, Running> next = new LinkedHashMap<>();
        for (DisplayConfig config : configs) {
            DisplaySpec spec = config.spec();
            Running before = displays.get(spec.id());
            DisplayCore core = before == null ? new DisplayCore(spec, host, Outlet.NONE, budget, now) : before.core();
            added.addAll(before == null ? spec.content().values() : core.reload(spec, now));
            next.put(spec.id(), new Running(spec, core));
        }
        displays.forEach((id, display) -> {
            if (!next.containsKey(id)) {
                display.core().readings().clear();
            }
        });
        displays = next;
        return added;
    }

    @Override
    public synchronized void received(Source source, byte[] payload, Origin origin) {
        Now now = clock.get();
        for (Running display : displays.values()) {
            DisplayCore core = display.core();
            core.handle(new Event.PayloadArrived(core.readings().parse(source, payload, origin, now.wall())), now);
        }
    }

    @Override
    public synchronized void failed(Source source, String reason) {
        Now now = clock.get();
        displays.values().forEach(display -> display.core().handle(new Event.SourceFailed(source, reason), now));
    }

    /** Notes that the connection to the broker has ended, so that the next retained messages count as news. */
    synchronized void sessionEnded() {
        Now now = clock.get();
        displays.values().forEach(display -> display.core().readings().sessionEnded(now));
    }

    /** Draws every page of every display. The figures come from this host, which remembers those that are missing. */
    synchronized List<String> lines(Host figures) {
        Now now = clock.get();
        List<String> lines = new ArrayList<>();
        for (Running display : displays.values()) {
            String showing = display.core().view(now).page();
            // A new core has no memory of templates that failed on earlier readings.
            DisplayCore fresh = new DisplayCore(display.spec(), figures, Outlet.NONE, new ReadingBudget(), now);
            fresh.readings().restore(display.core().readings().states());
            lines.addAll(new Preview(display.spec(), fresh, now).lines(showing, LiveReadings::whyWaiting));
        }
        return lines;
    }

    private static String whyWaiting(Value value) {
        return switch (value.source()) {
            case Source.Topic topic -> "waiting for a message on " + topic.name();
            case Source.Line line -> "only the running agent reads " + line.label() + "; see lcd-agent status";
            case Source.Computed _ -> "its template lacks a reading";
            default -> "waiting for " + value.source().label();
        };
    }
}
