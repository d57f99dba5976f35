package lcdagent.messaging.homeassistant;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;

/** One component of the discovery message. */
record Entity(String platform, String id, String name, JsonObject keys) {
    Entity(String platform, String id, String name) {
        this(platform, id, name, new JsonObject());
    }

    Entity with(String key, String value) {
        return with(key, new JsonPrimitive(value));
    }

    Entity with(String key, JsonElement value) {
        JsonObject more = keys.deepCopy();
        more.add(key, value);
        return new Entity(platform, id, name, more);
    }

    Entity command(String topic) {
        // Up to 2026.5, a component does not inherit the qos at the root.
        return with("command_topic", topic).with("qos", new JsonPrimitive(1));
    }

    Entity state(String topic, String expression) {
        return with("state_topic", topic)
                .with(platform.equals("light") ? "state_value_template" : "value_template", "{{ " + expression + " }}");
    }

    Entity diagnostic() {
        return with("entity_category", "diagnostic");
    }

    /** A component with nothing but its platform is removed. One that is merely left out stays. */
    JsonObject removal() {
        JsonObject json = new JsonObject();
        json.addProperty("p", platform);
        return json;
    }

    JsonObject toJson(String device) {
        return with("p", platform).with("name", name).with("unique_id", device + "_" + id).keys;
    }
}
