package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.daemon.telemetry.Metric;
import lcdagent.device.hd44780.Font;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Rom;
import lcdagent.testing.Launched;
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
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Launched.ROOT.resolve("docs"))) {
            pages = Stream.concat(
                            docs.filter(file -> file.toString().endsWith(".md")),
                            Stream.of(Launched.ROOT.resolve("README.md")))
                    .toList();
        }
        for (Path page : pages) {
            Matcher link =
                    Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as(page + link.group()).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target).stream()
                                    .filter(line -> line.startsWith("#"))
                                    .map(heading -> heading.replaceAll("[^\\w -]", "")
                                            .strip()
                                            .replace(' ', '-')
                                            .toLowerCase(Locale.ROOT)))
                            .as(page + link.group())
                            .contains(link.group(2));
                }
            }
        }
    }
}
