package lcdagent.messaging.homeassistant;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import lcdagent.protocol.Topics;

/** The one message that makes a display a device in Home Assistant. */
public record Discovery(String prefix, Topics topics) {
    /** Where Home Assistant says {@code online} when it starts. */
    public String birthTopic() {
        return prefix + "/status";
    }

    public String topic() {
        return prefix + "/device/" + deviceId() + "/config";
    }

    private String deviceId() {
        return (topics.prefix() + "_" + topics.id()).replaceAll("[^A-Za-z0-9_-]", "_");
    }

    /** An unknown key at the root, in dev or in o would void the whole message. */
    public String payload(String model, int rows, String version) {
        JsonObject device = object("name", topics.id(), "mdl", model, "sw", version);
        JsonArray ids = new JsonArray();
        ids.add(deviceId());
        device.add("ids", ids);
        JsonObject root = object("availability_topic", topics.availability());
        root.addProperty("qos", 1);
        root.add("dev", device);
        root.add("o", object("name", "lcd-agent", "sw", version));
        JsonObject components = new JsonObject();
        addControls(components, rows);
        addDiagnostics(components);
        root.add("cmps", components);
        return root.toString();
    }

    private void addControls(JsonObject components, int rows) {
        for (int row = 1; row <= rows; row++) {
            // No max: longer text scrolls, and a state beyond a max is an error in Home Assistant.
            add(
                    components,
                    "text",
                    "line_" + row,
                    "Line " + row,
                    "command_topic",
                    topics.set("line/" + row),
                    "state_topic",
                    topics.screen(),
                    "value_template",
                    "{{ value_json.lines[" + (row - 1) + "] | trim }}");
        }
        add(components, "notify", "notify", "Notification", "command_topic", topics.set("notify"));
        add(
                components,
                "light",
                "backlight",
                "Backlight",
                "command_topic",
                topics.set("backlight"),
                "state_topic",
                topics.status(),
                "state_value_template",
                onIf("value_json.backlight"));
        add(
                components,
                "switch",
                "power",
                "Power",
                "command_topic",
                topics.set("power"),
                "state_topic",
                topics.status(),
                "value_template",
                onIf("value_json.power"));
        button(components, "next", "Next page", "mdi:page-next");
        button(components, "dismiss", "Dismiss", "mdi:bell-cancel");
        button(components, "repair", "Repair", "mdi:auto-fix");
        add(components, "image", "glass", "Glass", "image_topic", topics.image(), "content_type", "image/png");
    }

    private void button(JsonObject components, String command, String name, String icon) {
        add(
                components,
                "button",
                command,
                name,
                "command_topic",
                topics.set("command"),
                "payload_press",
                command,
                "icon",
                icon);
    }

    private void addDiagnostics(JsonObject components) {
        add(
                components,
                "binary_sensor",
                "problem",
                "Problem",
                "device_class",
                "problem",
                "entity_category",
                "diagnostic",
                "state_topic",
                topics.status(),
                "value_template",
                onIf("value_json.state != 'ok'"),
                "json_attributes_topic",
                topics.status());
        add(
                components,
                "sensor",
                "page",
                "Page",
                "entity_category",
                "diagnostic",
                "state_topic",
                topics.status(),
                "value_template",
                "{{ value_json.page }}");
        for (String counter : List.of("Repairs", "Corruptions", "Reconnects", "Bus errors", "Messages rejected")) {
            String id = counter.toLowerCase(Locale.ROOT).replace(' ', '_');
            sensor(components, id, counter, "value_json." + id + "_total", "total_increasing");
        }
        sensor(components, "busy", "Busy", "(value_json.busy_ratio * 100) | round(2)", "measurement")
                .addProperty("unit_of_measurement", "%");
        sensor(components, "latency", "Latency", "(value_json.latency_p50_seconds * 1000) | round(1)", "measurement")
                .addProperty("unit_of_measurement", "ms");
    }

    private JsonObject sensor(JsonObject components, String id, String name, String expression, String stateClass) {
        return add(
                components,
                "sensor",
                id,
                name,
                "entity_category",
                "diagnostic",
                "state_topic",
                topics.telemetry(),
                "value_template",
                "{{ " + expression + " }}",
                "state_class",
                stateClass);
    }

    /** A bare boolean would render as True, which matches no payload. */
    private static String onIf(String condition) {
        return "{{ 'ON' if " + condition + " else 'OFF' }}";
    }

    private JsonObject add(JsonObject components, String platform, String id, String name, String... pairs) {
        JsonObject component = object(pairs);
        component.addProperty("p", platform);
        component.addProperty("name", name);
        component.addProperty("unique_id", deviceId() + "_" + id);
        components.add(id, component);
        return component;
    }

    private static JsonObject object(String... pairs) {
        JsonObject json = new JsonObject();
        for (int i = 0; i < pairs.length; i += 2) {
            json.addProperty(pairs[i], pairs[i + 1]);
        }
        return json;
    }
}
