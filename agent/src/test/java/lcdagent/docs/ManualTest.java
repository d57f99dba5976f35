package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.glass.Font;
import lcdagent.messaging.client.Metric;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Rom;
import lcdagent.testing.Launched;
import lcdagent.testing.Links;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;

class ManualTest {
    @Test
    void everyTelemetryKeyIsDocumented() throws IOException {
        assertThat(Manual.page("mqtt.md"))
                .contains(Arrays.stream(Metric.values())
                        .map(metric -> "`" + metric.key() + "`")
                        .toList());
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(found("(?m)^\\| \\[[^]]+]\\(docs/([^)]+)\\) \\|", Manual.page("../README.md")))
                .containsExactlyInAnyOrderElementsOf(files("docs").stream()
                        .map(file -> file.getFileName().toString())
                        .filter(name -> name.endsWith(".md"))
                        .toList());
    }

    @Test
    void everyListedIconHasAShapeOfItsOwn() throws IOException {
        String icons = Manual.page("content.md")
                .lines()
                .filter(line -> line.contains("🔔 🔒"))
                .findFirst()
                .orElseThrow()
                .replace(" ", "");
        assertThat(new Alphabet(Rom.A00, Font.F5X8, List.of()).cells(icons))
                .hasSizeGreaterThan(30)
                .extracting(cell -> ((Cell.Drawn) cell).dots())
                .doesNotHaveDuplicates();
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        assertThat(Links.dead(Launched.ROOT)).isEmpty();
    }

    private static List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Launched.ROOT.resolve(folder))) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    /** The first group of each match. */
    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
