package lcdagent.messaging.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Topics;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiscoveryTest {
    private final Discovery discovery = new Discovery(
            "homeassistant", new Topics("home/lcd", "hall"), "20x4", 4, new Accessories(List.of(), false, false), "1");
    private final JsonObject root = JsonParser.parseString(discovery.payload("home_lcd_hall", List.of()))
            .getAsJsonObject();
    private final List<JsonObject> components = root.getAsJsonObject("cmps").asMap().values().stream()
            .map(JsonElement::getAsJsonObject)
            .toList();

    @Test
    void itHasNoKeyThatWouldVoidIt() {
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
    void everyCommandGoesAtQosOne() {
        assertThat(components)
                .filteredOn(component -> component.has("command_topic"))
                .hasSizeGreaterThan(9)
                .allMatch(component -> component.get("qos").getAsInt() == 1);
    }

    @Test
    void problemHasOnlyTheDetailAndTheSeverityAsAttributes() {
        assertThat(components)
                .filteredOn(component -> component.has("json_attributes_topic"))
                .extracting(
                        component -> component.get("json_attributes_template").getAsString())
                .containsExactly("{{ {'detail': value_json.detail, 'severity': value_json.state} | tojson }}");
    }

    @Test
    void onlyAPrefixInAnotherScriptGetsAChecksum() {
        assertThat(Stream.of("lcd", "home/lcd", "my.lcd", "küche", "дом", "сад"))
                .extracting(prefix ->
                        DiscoveryAddress.of("ha", new Topics(prefix, "d")).id())
                .containsExactly("lcd_d", "home_lcd_d", "my_lcd_d", "k_che_d", "____d_ecc04363", "____d_4a180208");
    }

    @Test
    void aStatusCanNameNoTopicButTheDisplaysOwn() {
        assertThat(Stream.of(
                        "a/b/device/lcd_d/config", "ha/device/lcd_e/config", "+/device/lcd_d/config", "door/set", ""))
                .flatExtracting(topic ->
                        DiscoveryAddress.parse(topic, Topics.of("d")).stream().toList())
                .containsExactly(new DiscoveryAddress("a/b", "lcd_d"));
    }

    /** Run by the project's own Jinja, whose answers are checked against Jinja2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            backlight   | rgb_value_template        | {"backlight_color": "#ff0a80"}             | 255,10,128
            backlight   | brightness_value_template | {"brightness": 40}                         | 40
            button_lamp | value_template            | {"button": "lamp", "event_type": "hold"}   | {"button": "lamp", "event_type": "hold"}
            button_lamp | value_template            | {"button": "next", "event_type": "press"}  | ''
            """)
    void theLightAndTheButtonsReadWhatTheAgentSends(String id, String key, String payload, String wanted) {
        Discovery full = new Discovery("h", Topics.of("d"), "", 2, new Accessories(List.of("lamp"), true, true), "1");
        JsonElement template = JsonParser.parseString(full.payload("d", List.of()))
                .getAsJsonObject()
                .getAsJsonObject("cmps")
                .getAsJsonObject(id)
                .get(key);
        Stage stage = Stage.of("size: 40x2\npages: {main: '{v}'}\nvalues: {v: {topic: t, default: '', value_template: "
                + template + "}}");
        assertThat(stage.publish("t", payload).rows().getFirst().replace(" ", ""))
                .isEqualTo(wanted.replace(" ", ""));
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
