package lcdagent.cli.preview;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lcdagent.config.DisplayConfig;
import lcdagent.host.Host;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Every display's readings and turns, through each version of the file. No I/O; any thread may call it. */
final class LiveReadings implements Source.Listener {
    /** A payload or a failure, with what it means for a display's values. */
    private record Event(Function<ContentSpec, Map<String, Update>> meaning, Origin origin, Now time) {}

    private final Supplier<Now> clock;

    /** Kept so that an edited value need not wait for its device's next message. */
    private final Map<Source, Event> payloads = new HashMap<>();

    private final Map<Source, Event> failures = new HashMap<>();
    private Map<String, Display> displays = Map.of();

    LiveReadings(Supplier<Now> clock) {
        this.clock = clock;
    }

    /** Values that mean the same keep their readings. The others start from the last that their source gave. */
    synchronized void configure(List<DisplayConfig> configs, Host host) {
        Set<Source> sources = configs.stream()
                .flatMap(config -> config.content().values().stream())
                .map(Value::source)
                .collect(Collectors.toSet());
        payloads.keySet().retainAll(sources);
        failures.keySet().retainAll(sources);
        Map<String, Display> next = new LinkedHashMap<>();
        configs.forEach(config -> next.put(config.id(), new Display(config, host, displays.get(config.id()))));
        displays = next;
    }

    @Override
    public synchronized void received(Source source, byte[] payload, Origin origin) {
        Now now = clock.get();
        Event event = new Event(spec -> spec.valuesSpec().extract(source, payload, now.wall()), origin, now);
        payloads.put(source, event);
        failures.remove(source);
        displays.values().forEach(display -> display.take(event, _ -> true));
    }

    @Override
    public synchronized void failed(Source source, String reason) {
        Event event = new Event(spec -> spec.valuesSpec().failure(source, reason), Origin.LIVE, clock.get());
        failures.put(source, event);
        displays.values().forEach(display -> display.take(event, _ -> true));
    }

    synchronized List<String> lines() {
        Now now = clock.get();
        List<String> lines = new ArrayList<>();
        displays.values().forEach(display -> lines.addAll(display.lines(now)));
        return lines;
    }

    private static String whyWaiting(Value value) {
        return switch (value.source()) {
            case Source.Topic topic -> "waiting for a message on " + topic.name();
            case Source.Computed _ -> "its template lacks a reading";
            default -> "waiting for " + value.source().label();
        };
    }

    private final class Display {
        private final DisplayConfig config;
        private final Host host;
        private final Pages scheduler;
        private Scene scene;

        Display(DisplayConfig config, Host host, @Nullable Display before) {
            this.config = config;
            this.host = host;
            ContentSpec spec = config.content();
            scheduler = new Pages(spec, host);
            Now now = clock.get();
            List<Value> added = before == null
                    ? spec.values()
                    : spec.valuesSpec().valuesNotIn(before.config.content().valuesSpec());
            // The turns start again, since the size of the glass may have changed.
            scene = Scene.of(
                    Content.EMPTY,
                    before == null
                            ? Map.of()
                            : before.scene
                                    .reconfigured(before.config.content(), spec, now)
                                    .readings(),
                    now);
            for (Value value : added) {
                for (Map<Source, Event> events : List.of(payloads, failures)) {
                    Event event = events.get(value.source());
                    if (event != null) {
                        take(event, value.name()::equals);
                    }
                }
            }
        }

        void take(Event event, Predicate<String> names) {
            Map<String, Update> updates = new HashMap<>(event.meaning().apply(config.content()));
            updates.keySet().removeIf(names.negate());
            scene = scheduler.read(scene, updates, event.origin(), event.time());
        }

        List<String> lines(Now now) {
            scene = scheduler.render(scene, now).scene();
            // A new scheduler has no memory of templates that failed on earlier readings.
            Pages fresh = new Pages(config.content(), host);
            return new Preview(config, fresh, Scene.of(Content.EMPTY, scene.readings(), now), now)
                    .lines(scene.page(), LiveReadings::whyWaiting);
        }
    }
}
