package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lcdagent.cli.check.WiringSheet;
import lcdagent.config.Config;
import lcdagent.testing.Configs;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each wiring drawing to the pin table that {@code check} prints for the configuration under the drawing. */
class WiringDrawingsTest {
    private static final String GPIO = "wiring-gpio.svg";
    private static final String BACKPACK = "wiring-backpack.svg";
    /** The header's supply pins, which the pin table does not list. */
    private static final String SUPPLY =
            "3\\.3 V \\(header pin (1|17)\\).*|5 V \\(header pin [24]\\).*|Ground \\(header pin (6|9|14|20|25|30|34|39)\\).*";

    @Test
    void theGpioDrawingHasThePinTablesLinesAndNoOthers() throws IOException {
        String sheet = sheet(GPIO);
        List<String> expected = matches("(?m)^  (\\S+) +(\\S+) +(GPIO \\d+ \\(header pin \\d+\\))$", sheet).stream()
                // The backlight's line goes to a transistor's base, and so has no LCD pin.
                .map(row -> row.group(3) + (row.group(2).equals("-") ? " B" : " " + row.group(2) + " " + row.group(1)))
                .toList();
        assertThat(signalWires(GPIO)).hasSize(7).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(sheet).containsPattern("R/W +5 +ground");
        assertThat(wires(GPIO)).anyMatch(wire -> wire.matches("Ground .* 5 R/W"));
    }

    @Test
    void theBackpackDrawingHasThePinTablesLinesAndNoOthers() throws IOException {
        List<String> expected = matches("(SDA|SCL) to (header pin \\d+)", sheet(BACKPACK)).stream()
                .map(line -> line.group(1) + " (" + line.group(2) + ") " + line.group(1))
                .toList();
        assertThat(signalWires(BACKPACK)).hasSize(2).containsExactlyInAnyOrderElementsOf(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {GPIO, BACKPACK})
    void theHeaderMarksThePinsThatHaveAWire(String drawing) throws IOException {
        assertThat(firstGroups("class=\"used\">(\\d+)<", Manual.page(drawing)))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        firstGroups("header pin (\\d+)", String.join("\n", wires(drawing))));
    }

    private static String sheet(String drawing) throws IOException {
        String page = Manual.page("wiring.md");
        String keys = Manual.blocks(page.substring(page.indexOf("](" + drawing + ")")), "yaml")
                .getFirst();
        Config config = Configs.parse(
                "displays:\n  - id: a\n    size: 16x2\n" + keys.indent(4), Path.of("c.yaml"), Map.of(), "pi");
        return String.join("\n", WiringSheet.lines(config, config.displays().getFirst()));
    }

    /** Returns the labels of each wire, from the Pi's end to the other end. */
    private static List<String> wires(String drawing) throws IOException {
        return firstGroups("(?s)<g class=\"wire\">(.*?)</g>", Manual.page(drawing)).stream()
                .map(wire -> String.join(" ", firstGroups(">([^<]+)</text>", wire)))
                .toList();
    }

    private static List<String> signalWires(String drawing) throws IOException {
        return wires(drawing).stream().filter(wire -> !wire.matches(SUPPLY)).toList();
    }

    private static List<String> firstGroups(String pattern, String text) {
        return matches(pattern, text).stream().map(match -> match.group(1)).toList();
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }
}
