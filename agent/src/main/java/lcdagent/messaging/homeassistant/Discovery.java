package lcdagent.messaging.homeassistant;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;

/** The one message that makes a display a device in Home Assistant. */
public record Discovery(String prefix, Topics topics, String model, int rows, Accessories accessories, String version) {
    /** Where Home Assistant says {@code online} when it starts. */
    public String birthTopic() {
        return prefix + "/status";
    }

    /** The entities that depend on the configuration. */
    private Stream<Entity> configured(int lines, List<String> buttons) {
        return Stream.concat(
                IntStream.rangeClosed(1, lines).mapToObj(this::line),
                buttons.stream().map(this::event));
    }

    /** The entities that the display had at the time of {@code before}, and no longer has. */
    List<Entity> withdrawn(Status before, List<String> buttons) {
        Set<String> kept =
                configured(rows, accessories.buttons()).map(Entity::id).collect(Collectors.toSet());
        Matcher size = Pattern.compile("x([1-4])").matcher(before.size());
        return configured(size.find() ? Integer.parseInt(size.group(1)) : 0, buttons)
                .filter(entity -> !kept.contains(entity.id()))
                .toList();
    }

    /** An unknown key at the root, in dev or in o would void the whole message. */
    String payload(String deviceId, List<Entity> withdrawn) {
        JsonObject components = new JsonObject();
        Stream.concat(configured(rows, accessories.buttons()), entities())
                .forEach(entity -> components.add(entity.id(), entity.toJson(deviceId)));
        withdrawn.forEach(entity -> components.add(entity.id(), entity.removal()));
        JsonArray ids = new JsonArray();
        ids.add(deviceId);
        JsonObject device = product(topics.id());
        device.addProperty("mdl", model);
        device.add("ids", ids);
        JsonObject root = new JsonObject();
        root.addProperty("availability_topic", topics.availability());
        root.addProperty("qos", 1);
        root.add("dev", device);
        root.add("o", product("lcd-agent"));
        root.add("cmps", components);
        return root.toString();
    }

    private JsonObject product(String name) {
        JsonObject json = new JsonObject();
        json.addProperty("name", name);
        json.addProperty("sw", version);
        return json;
    }

    private Stream<Entity> entities() {
        String status = topics.status();
        return Stream.of(
                new Entity("notify", "notify", "Notification").command(topics.set("notify")),
                light(),
                new Entity("switch", "power", "Power")
                        .command(topics.set("power"))
                        .state(status, onIf("value_json.power")),
                button("next", "Next page", "mdi:page-next"),
                button("dismiss", "Dismiss", "mdi:bell-cancel"),
                button("repair", "Repair", "mdi:auto-fix"),
                new Entity("image", "glass", "Glass")
                        .with("image_topic", topics.image())
                        .with("content_type", "image/png"),
                new Entity("binary_sensor", "problem", "Problem")
                        .diagnostic()
                        .state(status, onIf("value_json.state != 'ok'"))
                        .with("device_class", "problem")
                        .with("json_attributes_topic", status)
                        // The whole status changes at each page turn, and no attribute may be called state.
                        .with(
                                "json_attributes_template",
                                "{{ {'detail': value_json.detail, 'severity': value_json.state} | tojson }}"),
                new Entity("sensor", "page", "Page").diagnostic().state(status, "value_json.page"),
                counter("repairs", "Repairs"),
                counter("corruptions", "Corruptions"),
                counter("reconnects", "Reconnects"),
                counter("bus_errors", "Bus errors"),
                counter("messages_rejected", "Messages rejected"),
                gauge("busy", "Busy", "%", "(value_json.busy_ratio * 100) | round(2)"),
                gauge("latency", "Latency", "ms", "(value_json.latency_p50_seconds * 1000) | round(1)"));
    }

    private Entity light() {
        Entity light = new Entity("light", "backlight", "Backlight")
                .command(topics.set("backlight"))
                .state(topics.status(), onIf("value_json.backlight"));
        if (accessories.dims()) {
            light = light.with("brightness_command_topic", topics.set("brightness"))
                    .with("brightness_scale", new JsonPrimitive(100))
                    .with("brightness_state_topic", topics.status())
                    .with("brightness_value_template", "{{ value_json.brightness }}");
        }
        if (accessories.colors()) {
            light = light.with("rgb_command_topic", topics.set("backlight_color"))
                    .with("rgb_state_topic", topics.status())
                    .with(
                            "rgb_value_template",
                            "{% for at in [1, 3, 5] %}{{ value_json.backlight_color[at:at + 2] | int(0, 16) }}{{ '' if loop.last else ',' }}{% endfor %}");
        }
        return light;
    }

    /** All buttons share a topic. Home Assistant passes over a message for which the template gives nothing. */
    private Entity event(String button) {
        JsonArray types = new JsonArray();
        Stream.of(Gesture.values()).forEach(gesture -> types.add(gesture.toString()));
        return new Entity("event", "button_" + button, "Button " + button)
                .state(topics.button(), "value if value_json.button == '" + button + "' else ''")
                .with("event_types", types)
                .with("device_class", "button");
    }

    /** The entity has no max: longer text scrolls, and a state longer than the max is an error in Home Assistant. */
    private Entity line(int row) {
        return new Entity("text", "line_" + row, "Line " + row)
                .command(topics.set("line/" + row))
                .state(topics.screen(), "value_json.lines[" + (row - 1) + "] | trim");
    }

    private Entity button(String command, String name, String icon) {
        return new Entity("button", command, name)
                .command(topics.set("command"))
                .with("payload_press", command)
                .with("icon", icon);
    }

    private Entity counter(String id, String name) {
        return new Entity("sensor", id, name)
                .diagnostic()
                .state(topics.telemetry(), "value_json." + id + "_total")
                .with("state_class", "total_increasing");
    }

    private Entity gauge(String id, String name, String unit, String expression) {
        return new Entity("sensor", id, name)
                .diagnostic()
                .state(topics.telemetry(), expression)
                .with("state_class", "measurement")
                .with("unit_of_measurement", unit);
    }

    /** A bare boolean would render as True, which matches no payload. */
    private static String onIf(String condition) {
        return "'ON' if " + condition + " else 'OFF'";
    }
}
