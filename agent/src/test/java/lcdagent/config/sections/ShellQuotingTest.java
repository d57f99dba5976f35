package lcdagent.config.sections;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.config.Config;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellQuotingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            mpc load $VALUE                    | true
            mpc load ${VALUE}.m3u              | true
            echo "a" $VALUE "b"                | true
            echo \\"$VALUE\\"                  | true
            echo '"' $VALUE                    | true
            echo "$(basename $VALUE)"          | true
            sh -c 'mpc load $VALUE'            | true
            mpc load -- "$VALUE"               | false
            echo "it's (${VALUE})"             | false
            echo "$(basename "$VALUE") $VALUE" | false
            sh -c 'mpc load "$VALUE"'          | false
            echo $VALUES \\$VALUE              | false
            """)
    void anUnquotedValueIsFound(String script, boolean found) {
        assertThat(ShellQuoting.hasUnquotedValue(List.of("/bin/sh", "-c", script)))
                .isEqualTo(found);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            choice: {run: mpc load $VALUE}, options: "{{ lists.splitlines() }}"      | 1
            choice: {run: [bash, -c, mpc load $VALUE]}, options: [Rock, Cool jazz]   | 1
            choice: {run: 'mpc load "$VALUE"'}, options: "{{ lists.splitlines() }}"  | 0
            choice: {run: mpc load $VALUE}, options: [Rock, Jazz]                    | 0
            number: {run: mpc volume $VALUE}, min: 0, max: 100                       | 0
            switch: {run: mpc random $VALUE}                                         | 0
            """)
    void itGetsAWarningIfAChoiceMayBeSplit(String item, int warnings) {
        String yaml = """
                mqtt: {url: mqtt://localhost}
                displays:
                  - {id: d, size: 16x2, simulated: true, values: {lists: lists}, buttons: {select: 5},
                     menu: [{label: List, %s}]}
                """.formatted(item);
        assertThat(Config.parse(yaml, Path.of("test.yaml"), Map.of(), "pi").warnings())
                .hasSize(warnings)
                .allMatch(warning -> warning.contains("menu.1.choice") && warning.contains("write \"$VALUE\""));
    }
}
