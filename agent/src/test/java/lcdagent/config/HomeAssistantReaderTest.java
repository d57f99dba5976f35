package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HomeAssistantReaderTest {
    private static final String CONNECTED = "{url: 'http://home:8123', token: s3cret}";

    @TempDir
    Path folder;

    private Config parse(String homeAssistant, String keys) {
        String yaml = "mqtt: {url: localhost}\nhome_assistant: %s\ndisplays: [{id: d, size: 16x2, simulated: true, %s}]"
                .formatted(homeAssistant, keys);
        return Configs.parse(
                yaml, folder.resolve("config.yaml"), Map.of("CREDENTIALS_DIRECTORY", folder + "/credentials"), "pi");
    }

    @Test
    void eachEntityThatATemplateOrAnActionNamesBecomesAValue() {
        Config config = parse(CONNECTED, """
                values: {t: {entity: climate.hall, attribute: temperature}},
                pages: {p: {when: "{{ has_value('sensor.a') }}", text: "{{ states('sensor.a') }} {{ states.sun.sun.state }}"}},
                buttons: {b: {line: 5, press: {action: light.toggle, entity: [light.a, light.b]}}},
                backlight: {when: "{{ is_state('person.anna', 'home') }}"}""");
        assertThat(config.displays().getFirst().content().values())
                .map(Value::source)
                .containsExactly(
                        new Source.Entity("climate.hall", "temperature"),
                        new Source.StateObject("light.a"),
                        new Source.StateObject("light.b"),
                        new Source.StateObject("person.anna"),
                        new Source.StateObject("sensor.a"),
                        new Source.StateObject("sun.sun"));
        assertThat(config.toString()).doesNotContain("s3cret");
    }

    @Test
    void theTokenMayBeAFileOrACredential() throws IOException {
        String keys = "{url: 'https://home', token_file: ha-token}";
        Files.writeString(folder.resolve("ha-token"), " beside \n");
        assertThat(parse(keys, "").homeAssistant().token().reveal()).isEqualTo("beside");
        Files.writeString(Files.createDirectory(folder.resolve("credentials")).resolve("ha-token"), "credential");
        assertThat(parse(keys, "").homeAssistant().token().reveal()).isEqualTo("credential");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"eyJ.a-b.c_d\"",
                "'eyJ.a-b.c_d'\r\n",
                "“eyJ.a-b.c_d”",
                "Bearer eyJ.a-b.c_d",
                "\"Authorization: bearer\u00a0eyJ.a-b.c_d\"",
                "\ufeffeyJ.a-b\u200b.c_d\u00a0",
                "\n \neyJ.a-b.c_d\nmade in May"
            })
    void whatWasPastedWithTheTokenIsLeftOut(String pasted) throws IOException {
        Files.writeString(folder.resolve("ha-token"), pasted);
        for (String key : List.of("token_file: ha-token", "token: " + new JsonPrimitive(pasted))) {
            Config config = parse("{url: 'http://home', " + key + "}", "");
            assertThat(config.homeAssistant().token().reveal()).isEqualTo("eyJ.a-b.c_d");
            assertThat(config.warnings()).isEmpty();
        }
    }

    @Test
    void aTokenWithAStrangeCharacterGetsAWarningAndABlankFileIsNamed() throws IOException {
        assertThat(parse("{url: 'http://home', token: s3cret…}", "").warnings().toString())
                .contains("copy the whole token again")
                .doesNotContain("s3cret");
        Files.writeString(folder.resolve("ha-token"), "\n");
        assertThatThrownBy(() -> parse("{url: 'http://home', token_file: ha-token}", ""))
                .hasMessageContaining("the file holds no token");
    }

    @Test
    void connectingChangesNeitherDiscoveryNorWhatRestartsADisplay() {
        Config connected = parse(CONNECTED, "");
        assertThat(connected.discoveryPrefix()).isEqualTo("homeassistant");
        assertThat(connected.displays().getFirst().fixed())
                .isEqualTo(parse("true", "").displays().getFirst().fixed());
        assertThat(parse(CONNECTED.replace("}", ", discovery: false}"), "").discoveryPrefix())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            true  ¦ pages: {p: "{{ states('sensor.a') }}"}   ¦ "url: http://homeassistant.local:8123" and "token_file: ha-token"
            false ¦ values: {a: {entity: sensor.a}}          ¦ needs a connection to Home Assistant
            OK    ¦ pages: {p: "{{ states('Sensor.A') }}"}   ¦ write sensor.a
            OK    ¦ pages: {p: "{{ states.sensor | count }}"} ¦ write out a whole one
            OK    ¦ pages: {p: "{{ states('sensor.' ~ host) }}"} ¦ entity_id
            OK    ¦ pages: {p: "{{ states.sensor.a.last_change }}"} ¦ last_changed
            OK    ¦ pages: {p: "{{ expand('group.a') }}"}    ¦ name each entity
            OK    ¦ values: {a: {topic: t, attribute: x}}    ¦ only with entity
            OK    ¦ values: {a: {entity: sensor.a, every: 5}} ¦ only with url
            true  ¦ buttons: {b: {line: 5, press: {action: script.go}}} ¦ needs a connection to Home Assistant
            OK    ¦ buttons: {b: {line: 5, press: {action: "light.turn_{{ 'on' }}"}}} ¦ with no template in it
            OK    ¦ buttons: {b: {line: 5, press: {action: a.b, entity: Desk}}} ¦ write out a whole one
            OK    ¦ buttons: {b: {line: 5, press: {action: a.b, data: 5}}} ¦ a mapping, such as
            OK    ¦ buttons: {b: {line: 5, press: {action: a.b, target: {entity_id: a.b}}}} ¦ write entity: light.desk
            {url: 'http://home'} ¦ values: {a: {entity: sensor.a}} ¦ Long-lived access tokens
            {url: 'home:8123', token: s3cret} ¦ values: {a: {entity: sensor.a}} ¦ write it as in http://
            {token: s3cret}                                    ¦ `` ¦ only with url
            {url: 'http://home', token: [s3cret]}              ¦ `` ¦ token
            {url: 'http://home', tokn: s3cret}                 ¦ `` ¦ token
            {url: 'http://home', token_file: eyJh.s3cret.x}    ¦ `` ¦ write token in place of token_file
            {url: 'http://home', token: s3cret, ca_file: .}    ¦ `` ¦ cannot be read
            """)
    void aMistakeIsOneErrorWithItsFixAndNoToken(String homeAssistant, String keys, String fix) {
        assertThatThrownBy(() -> parse(homeAssistant.replace("OK", CONNECTED), keys))
                .isInstanceOfSatisfying(
                        ConfigException.class, e -> assertThat(e.mistakes()).hasSize(1))
                .hasMessageContaining(fix)
                .hasMessageNotContaining("s3cret");
    }
}
