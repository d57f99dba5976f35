package lcdagent.messaging.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import lcdagent.daemon.telemetry.Metric;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Topics;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
    private final Discovery discovery = new Discovery("homeassistant", new Topics("home/lcd", "hall"));
    private final JsonObject root =
            JsonParser.parseString(discovery.payload("20x4", 4, "1")).getAsJsonObject();
    private final List<JsonObject> components = root.getAsJsonObject("cmps").asMap().values().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();

    @Test
    void itHasNoKeyThatWouldVoidIt() {
        assertThat(discovery.topic()).isEqualTo("homeassistant/device/home_lcd_hall/config");
        assertThat(root.keySet()).containsExactlyInAnyOrder("dev", "o", "cmps", "availability_topic", "qos");
        assertThat(root.getAsJsonObject("dev").keySet()).containsExactlyInAnyOrder("ids", "name", "mdl", "sw");
        assertThat(root.getAsJsonObject("o").keySet()).containsExactlyInAnyOrder("name", "sw");
        assertThat(components)
                .extracting(component -> component.get("unique_id").getAsString())
                .doesNotHaveDuplicates();
        assertThat(components)
                .extracting(component -> component.get("p").getAsString())
                .containsOnly("text", "notify", "light", "switch", "button", "image", "binary_sensor", "sensor")
                .filteredOn("text"::equals)
                .hasSize(4);
    }

    @Test
    void itsCommandsAndFiguresExist() {
        for (JsonObject component : components) {
            if (component.has("command_topic")) {
                String payload = component.has("payload_press")
                        ? component.get("payload_press").getAsString()
                        : "ON";
                assertThat(Codec.decode(
                                component.get("command_topic").getAsString().replace("home/lcd/hall/set/", ""),
                                payload.getBytes(UTF_8)))
                        .isNotNull();
            } else if (component.toString().contains("/telemetry")) {
                assertThat(Metric.values())
                        .anyMatch(metric -> component
                                .get("value_template")
                                .getAsString()
                                .contains("value_json." + metric.key() + " "));
            }
        }
    }
}
