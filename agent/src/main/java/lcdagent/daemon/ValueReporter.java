package lcdagent.daemon;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.protocol.Text;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.menu.SwitchAdvice;
import lcdagent.screen.readings.Reason;
import lcdagent.screen.readings.Remarks;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueStatus;
import lcdagent.screen.values.ReadingStore;
import lcdagent.time.Now;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the status text of each of a display's values, and logs what went wrong with values and templates. Each
 * configuration gets a new reporter, so after a reload each problem is logged again.
 */
final class ValueReporter {
    private static final Logger LOG = LoggerFactory.getLogger(ValueReporter.class);

    /**
     * The most error reasons logged for one value. A reason may quote its payload, so bad payloads could fill the log.
     */
    private static final int MOST_LOGGED_PER_VALUE = 8;

    private record Reported(Remarks remarks, ValueStatus status) {}

    private final String id;
    private final List<Value> values;
    private final SwitchAdvice switches;
    private final ReadingStore readings;
    private final Map<String, Reported> reported = new HashMap<>();
    private final Map<String, Set<String>> loggedReasons = new HashMap<>();
    private final Set<String> loggedTemplates = new HashSet<>();

    ValueReporter(DisplaySpec display, ReadingStore readings) {
        this.readings = readings;
        id = display.id();
        values = display.content().values();
        switches = new SwitchAdvice(display.controls().menu());
    }

    private ValueStatus status(Value value, Now now) {
        return switches.status(value, readings.state(value.name()), now.nanos());
    }

    private Reported current(Value value, Now now) {
        return new Reported(readings.state(value.name()).remarks(), status(value, now));
    }

    /** Counts the values that are stale or have trouble, for the telemetry. */
    long failing(Now now) {
        return values.stream().filter(value -> status(value, now).isFailing()).count();
    }

    /** Returns the names of the values that were failing at the last {@link #report}, or whose polls lack their field. */
    List<String> troubled() {
        List<String> names = new ArrayList<>();
        for (Value value : values) {
            ValueStatus status = requireNonNull(reported.get(value.name())).status();
            // A topic may carry only other devices' messages for a long time, but a poll asks for this very value.
            boolean unsuited = value.source() instanceof Source.Polled
                    && status instanceof ValueStatus.Waiting(String hint)
                    && !hint.isEmpty();
            if (status.isFailing() || unsuited) {
                names.add(value.name());
            }
        }
        return names;
    }

    /** Returns whether a value's status has changed, or a new problem needs logging, since the last {@link #report}. */
    boolean hasNews(Now now) {
        for (Value value : values) {
            if (!current(value, now).equals(reported.get(value.name()))) {
                return true;
            }
        }
        return loggedTemplates.size() < readings.templateFailures().size();
    }

    /**
     * Returns the status text of each value by name, and logs each new reason why a payload was unusable. A failure to
     * fetch a payload is not logged here, since the source logs that failure.
     */
    Map<String, String> report(Now now) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Value value : values) {
            Reported current = current(value, now);
            reported.put(value.name(), current);
            texts.put(value.name(), current.status().text());
            current.remarks().reasons().forEach(reason -> log(value, reason));
        }
        readings.templateFailures().forEach((place, failure) -> {
            if (loggedTemplates.add(place)) {
                LOG.warn("{}: the template at {} failed: {}.", id, place, Text.escape(Text.shorten(failure, 200)));
            }
        });
        return texts;
    }

    private void log(Value value, Reason reason) {
        // An unavailable entity is not logged. That is common in Home Assistant, and an outage is logged elsewhere.
        if (value.source() instanceof Source.OfEntity && reason instanceof Reason.NoValue) {
            return;
        }
        Set<String> logged = loggedReasons.computeIfAbsent(value.name(), _ -> new HashSet<>());
        if (logged.size() < MOST_LOGGED_PER_VALUE && logged.add(reason.sentence())) {
            LOG.warn(
                    "{}: the value {} from {}: {}",
                    id,
                    value.name(),
                    value.source().label(),
                    reason.sentence());
        }
    }
}
