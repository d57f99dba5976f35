package lcdagent.cli.doctor;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import lcdagent.sources.homeassistant.Inventory;
import lcdagent.template.syntax.Advice;

/** Logs in to Home Assistant once, and looks for each entity that the configuration names. */
final class EntityCheck {
    private EntityCheck() {}

    static void run(Config config, Findings findings) {
        HomeAssistantSpec spec = config.homeAssistant();
        if (spec == null) {
            return;
        }
        Map<String, Inventory.Item> states;
        try {
            states = Inventory.take(spec);
        } catch (Refusal refusal) {
            findings.bad(refusal.reason());
            return;
        }
        findings.good("Home Assistant at " + spec.address() + " accepts the token.");
        Value.entitySources(config.values()).stream()
                .collect(Collectors.groupingBy(Source.OfEntity::id, TreeMap::new, Collectors.toSet()))
                .forEach((id, sources) -> {
                    Inventory.Item item = states.get(id);
                    if (item != null) {
                        findings.good(id + " is " + Text.quote(item.state()) + ".");
                        sources.forEach(source -> checkAttribute(source, item, findings));
                    } else {
                        findings.bad("Home Assistant has no entity " + id + "; "
                                + nearest(id, states.keySet())
                                        .map(other -> "the nearest is " + other + ".")
                                        .orElse("look it up under Settings, Devices & services, Entities."));
                    }
                });
    }

    private static void checkAttribute(Source.OfEntity source, Inventory.Item item, Findings findings) {
        if (source instanceof Source.Entity entity
                && entity.attribute() != null
                && !item.attributes().contains(entity.attribute())) {
            findings.bad(entity.lacksAttribute(item.attributes()));
        }
    }

    /** A slip in the spelling, or else the shortest id that shares most of its words, as a renamed one does. */
    private static Optional<String> nearest(String id, Collection<String> known) {
        return Advice.nearest(id, known)
                .or(() -> known.stream()
                        .filter(other -> sharedLetters(id, other) > 0)
                        .max(Comparator.comparingInt((String other) -> sharedLetters(id, other))
                                .thenComparingInt(other -> -other.length())));
    }

    /** The domain counts only as one letter, since so many entities share it. */
    private static int sharedLetters(String id, String other) {
        List<String> others = words(other).toList();
        int shared = words(id).filter(others::contains).mapToInt(String::length).sum();
        return shared + (other.startsWith(id.substring(0, id.indexOf('.') + 1)) ? 1 : 0);
    }

    private static Stream<String> words(String id) {
        return Stream.of(id.substring(id.indexOf('.') + 1).split("_", -1));
    }
}
