package lcdagent.screen.readings;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Comparisons;
import lcdagent.template.data.Data;

/**
 * Answers Home Assistant's template functions, such as {@code states} and {@code state_attr}, for one entity. The
 * configuration makes a value for each entity that a template names. That value has the entity's id as its name, and a
 * {@link Source.StateObject} as its source.
 */
public final class EntityFunctions {
    /** The entity functions that a template may call, each with the attributes that its result has. */
    public static final Map<String, Set<String>> SIGNATURES = Map.of(
            "states(entity_id, rounded?, with_unit?)", Set.of(),
            "state_attr(entity_id, name)", Set.of(),
            "is_state(entity_id, state)", Set.of(),
            "is_state_attr(entity_id, name, value)", Set.of(),
            "has_value(entity_id)", Set.of(),
            "states[](entity_id)",
                    Set.of(
                            "state",
                            "state_with_unit",
                            "attributes",
                            "last_changed",
                            "last_updated",
                            "name",
                            "entity_id",
                            "domain",
                            "object_id"));

    private final String id;

    /** The entity's state, attributes and times. The map is empty until the first report arrives. */
    private final Map<?, ?> entity;

    /** Makes the template functions of one entity, from the reading that holds the entity's state and attributes. */
    public EntityFunctions(String id, Reading reading) {
        this.id = id;
        entity = reading.value() instanceof Map<?, ?> map ? map : Map.of();
    }

    public static boolean has(String function) {
        return SIGNATURES.keySet().stream().anyMatch(signature -> signature.startsWith(function + "("));
    }

    /** Returns the value that holds an entity's state and attributes for the templates that name the entity. */
    public static Value valueFor(String id) {
        return Value.plain(id, new Source.StateObject(id));
    }

    /**
     * Returns whether Home Assistant has reported this entity. Otherwise the functions give stand-ins such as
     * "unknown", which may be shown but must not be sent in an action.
     */
    public boolean isReported() {
        return entity.containsKey("last_changed");
    }

    /** Returns the result of a template function for this entity. The arguments are those after the entity's id. */
    public Object answer(String function, List<Object> arguments) {
        if (function.equals("has_value")) {
            return isReported() && !state().equals("unknown") && !state().equals("unavailable");
        } else if (entity.isEmpty() || arguments.stream().anyMatch(Data::isMissing)) {
            return Data.MISSING;
        }
        boolean exists = isReported() || state().equals(EntityState.LOST.state());
        return switch (function) {
            case "states" -> {
                boolean withUnit = Data.truthy(arguments.get(1));
                yield formatted(Data.isNone(arguments.get(0)) ? withUnit : Data.truthy(arguments.get(0)), withUnit);
            }
            case "state_attr" -> requireNonNullElse(attributes().get(arguments.getFirst()), Data.NONE);
            case "is_state" ->
                exists && (arguments.getFirst() instanceof List<?> list ? list : arguments).contains(state());
            case "is_state_attr" -> {
                Object attribute = attributes().get(arguments.get(0));
                yield attribute != null && Comparisons.equal(attribute, arguments.get(1), new Budget());
            }
            case "states[]" -> exists ? stateObject() : Data.NONE;
            default -> throw new IllegalStateException("The function " + function + " has no answer");
        };
    }

    public String state() {
        return String.valueOf(entity.get("state"));
    }

    private Map<?, ?> attributes() {
        return (Map<?, ?>) requireNonNull(entity.get("attributes"));
    }

    private String formatted(boolean rounded, boolean withUnit) {
        String text = state();
        OptionalDouble number = Data.number(text);
        if (rounded && number.isPresent() && entity.get("precision") instanceof Long decimals) {
            // The number is rounded by its exact binary value, as Python does, to match Home Assistant.
            text = new BigDecimal(number.getAsDouble())
                    .setScale(decimals.intValue(), RoundingMode.HALF_EVEN)
                    .toPlainString();
        }
        Object unit = attributes().get("unit_of_measurement");
        return withUnit && unit != null && Data.truthy(unit) ? text + " " + Data.text(unit) : text;
    }

    private Map<String, Object> stateObject() {
        String objectId = id.substring(id.indexOf('.') + 1);
        Object name = attributes().get("friendly_name");
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("entity_id", id);
        object.put("domain", id.substring(0, id.indexOf('.')));
        object.put("object_id", objectId);
        object.put("name", name != null && Data.truthy(name) ? name : objectId.replace('_', ' '));
        object.put("state", state());
        object.put("state_with_unit", formatted(true, true));
        object.put("attributes", attributes());
        object.put("last_changed", time("last_changed"));
        object.put("last_updated", time("last_updated"));
        return object;
    }

    private Object time(String key) {
        return entity.get(key) instanceof Number seconds
                ? Instant.EPOCH
                        .plus(Math.round(seconds.doubleValue() * 1e6), ChronoUnit.MICROS)
                        .atZone(ZoneOffset.UTC)
                : Data.MISSING;
    }
}
