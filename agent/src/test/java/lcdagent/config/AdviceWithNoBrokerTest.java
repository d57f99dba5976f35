package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdviceWithNoBrokerTest {
    private static Config parse(String yaml) {
        return Config.parse(yaml, Path.of("test.yaml"), Map.of(), "pi");
    }

    private static Config display(String keys) {
        return parse("displays: [{id: d, size: 16x2, simulated: true, " + keys + "}]");
    }

    @Test
    void anEmptyFileNeedsOnlyDisplays() {
        assertThatThrownBy(() -> parse("")).hasMessageContaining("it needs displays");
    }

    @Test
    void aMenuIsSomethingToShow() {
        assertThat(display("buttons: {select: 5}, menu: [Hello]").warnings()).isEmpty();
        assertThat(display("buttons: {select: 5}").warnings())
                .singleElement()
                .asString()
                .contains("nothing to show");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "buttons: {b: {line: 5, press: {url: 'http://a.example/secret'}}}",
                "buttons: {select: 5}, menu: [{label: Lamp, url: 'http://a.example/secret'}]",
                "buttons: {select: 5}, menu: [{label: Lamp, switch: {url: 'http://a.example/secret'}}]"
            })
    void anActionWithAUrlIsToldToRunCurl(String keys) {
        assertThatThrownBy(() -> display(keys))
                .hasMessageContaining("run: curl")
                .hasMessageNotContaining("secret")
                .isInstanceOfSatisfying(
                        ConfigException.class, e -> assertThat(e.mistakes()).hasSize(1));
    }
}
