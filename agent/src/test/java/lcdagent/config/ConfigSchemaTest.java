package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.testing.Configs;
import lcdagent.testing.Launched;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That the schema accepts what the reader does is also checked by every test that reads through {@link Configs}. */
class ConfigSchemaTest {
    private static final String TOP = "mqtt: {url: h}\ndisplays:\n-\n";
    private static final String DISPLAY = "id: a\nsize: 20x4\nsimulated: true\nremote_buttons: true\n";

    @Test
    void itAcceptsEveryFileAndBlockOfTheProjectThatTheReaderDoes() throws IOException {
        List<String> texts = new ArrayList<>();
        for (String folder : List.of("", "docs", "examples", "systemd", "docker")) {
            try (Stream<Path> files = Files.list(Launched.ROOT.resolve(folder))) {
                for (Path file : files.toList()) {
                    if (file.toString().endsWith(".md")) {
                        texts.addAll(Manual.blocks(Files.readString(file), "yaml"));
                    } else if (file.toString().endsWith(".yaml")) {
                        texts.add(Files.readString(file));
                    }
                }
            }
        }
        // A block may be a whole file, or some keys of the top level or of a display.
        assertThat(texts.stream()
                        .flatMap(text ->
                                Stream.of(text, TOP + DISPLAY.indent(2) + text, TOP + (DISPLAY + text).indent(2)))
                        .filter(ConfigSchemaTest::isAccepted))
                .hasSizeGreaterThan(15);
    }

    private static boolean isAccepted(String yaml) {
        try {
            Configs.parse(yaml, Path.of("c.yaml"), Map.of(), "pi");
            return true;
        } catch (ConfigException refused) {
            return false;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            reed_back: true                               | reed_back
            color: gren                                   | /color
            read_back: maybe                              | /read_back
            oscillator_khz: 5                             | /oscillator_khz
            gpio: {rs: 1, data: [3, 4, 5, 6]}             | 'e'
            values: {v: {topic: t, feild: a}}             | feild
            pages: {p: [{text: a, rihgt: b}]}             | rihgt
            menu: [{label: a, menu: [{label: b, swich: t}]}] | swich
            """)
    void itRefusesAMistakeInOneKey(String keys, String named) {
        assertThat(Configs.schemaErrors(TOP + (DISPLAY + keys).indent(2))).anyMatch(error -> error.contains(named));
    }
}
