package lcdagent.daemon;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.protocol.Text;
import lcdagent.screen.menu.MenuSpec;
import lcdagent.screen.menu.SwitchAdvice;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Reason;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.readings.ValueStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the status says of the values, and the log of what went wrong with them and with templates. */
final class ValueReporter {
    private static final Logger LOG = LoggerFactory.getLogger(ValueReporter.class);

    /** A reason may quote its message, so the different ones are countless. */
    private static final int MOST_LOGGED_PER_VALUE = 8;

    private final String id;
    private final List<Value> values;
    private final SwitchAdvice switches;
    private final Map<String, String> templateFailures;
    private final Map<String, Set<String>> loggedReasons = new HashMap<>();
    private final Set<String> loggedTemplates = new HashSet<>();
    private @Nullable Scene logged;

    ValueReporter(String id, List<Value> values, MenuSpec menu, Map<String, String> templateFailures) {
        this.templateFailures = templateFailures;
        this.id = id;
        this.values = values;
        switches = new SwitchAdvice(menu);
    }

    Map<String, String> states(Scene scene) {
        Map<String, String> states = new LinkedHashMap<>();
        values.forEach(value -> states.put(value.name(), status(value, scene).text()));
        return states;
    }

    private ValueStatus status(Value value, Scene scene) {
        return switches.status(value, scene.state(value.name()), scene.time());
    }

    /** Whether a state or a reason differs from those of the scene that was last logged. */
    boolean hasNews(Scene scene) {
        if (logged == null || loggedTemplates.size() < templateFailures.size()) {
            return true;
        }
        for (Value value : values) {
            ValueState before = logged.state(value.name());
            ValueState after = scene.state(value.name());
            if (!before.remarks().equals(after.remarks())
                    || !status(value, logged).equals(status(value, scene))) {
                return true;
            }
        }
        return false;
    }

    /** Logs each reason once. A source logs its own failures. */
    void log(Scene scene) {
        logged = scene;
        for (Value value : values) {
            for (Reason reason : scene.state(value.name()).remarks().reasons()) {
                Set<String> said = loggedReasons.computeIfAbsent(value.name(), _ -> new HashSet<>());
                if (!isAbsence(value, reason) && said.size() < MOST_LOGGED_PER_VALUE && said.add(reason.sentence())) {
                    LOG.warn(
                            "{}: the value {} from {}: {}",
                            id,
                            value.name(),
                            value.source().label(),
                            reason.sentence());
                }
            }
        }
        templateFailures.forEach((place, failure) -> {
            if (loggedTemplates.add(place)) {
                LOG.warn("{}: the template at {} failed: {}.", id, place, Text.escape(Text.shorten(failure, 200)));
            }
        });
    }

    /** The connection logs a missing entity and its own loss, and an entity that is unavailable is no fault here. */
    private static boolean isAbsence(Value value, Reason reason) {
        return value.source() instanceof Source.OfEntity && reason instanceof Reason.NoValue;
    }
}
