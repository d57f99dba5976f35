package lcdagent.testing.homeassistant;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import lcdagent.testing.homeassistant.StateMachine.State;

/** What {@code call_service} does to lamps, switches and thermostats. */
final class Services {
    /** An error result. */
    static final class Refused extends RuntimeException {
        final String code;

        Refused(String code, String message) {
            super(message);
            this.code = code;
        }
    }

    private Services() {}

    /** As in Home Assistant, a target that does not exist is no error. */
    static void call(StateMachine states, String action, List<String> targets, JsonObject data) {
        if (!action.matches(
                "(light|switch|input_boolean)\\.(turn_on|turn_off|toggle)|climate\\.set_(temperature|hvac_mode)")) {
            throw new Refused("not_found", "Service " + action + " not found.");
        }
        for (String id : targets) {
            State old = states.get(id);
            if (old == null) {
                continue;
            }
            JsonObject attributes = old.attributes().deepCopy();
            String state = switch (action.substring(action.indexOf('.') + 1)) {
                case "turn_on" -> "on";
                case "turn_off" -> "off";
                case "toggle" -> old.state().equals("on") ? "off" : "on";
                case "set_hvac_mode" -> required(data, "hvac_mode").getAsString();
                default -> {
                    attributes.addProperty("temperature", temperature(data));
                    yield old.state();
                }
            };
            states.set(id, state, attributes);
        }
    }

    /** A thermostat's default range. */
    private static double temperature(JsonObject data) {
        double wanted = required(data, "temperature").getAsDouble();
        if (wanted < 7 || wanted > 35) {
            throw new Refused("service_validation_error", "The temperature " + wanted + " is outside 7 to 35.");
        }
        return wanted;
    }

    private static JsonElement required(JsonObject data, String key) {
        if (!data.has(key)) {
            throw new Refused("invalid_format", "The key " + key + " is required.");
        }
        return data.get(key);
    }
}
