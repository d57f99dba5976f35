package lcdagent.screen.layout;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.screen.charset.Cell;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class LongRowTest {
    private static String row(String reading) {
        Stage stage = Stage.of("size: 16x1\nvalues: {news: news}\npages: {main: '{news} {host}'}");
        return Cell.text(stage.publish("news", reading).view.rows().getFirst().moving());
    }

    @Test
    void aLongReadingScrollsUpTo4096Characters() {
        assertThat(row("a".repeat(700) + "\nb")).isEqualTo("a".repeat(700) + " b pi");
        assertThat(row("a".repeat(4096))).isEqualTo("a".repeat(4096) + " pi");
        assertThat(row("a".repeat(5000)))
                .startsWith("a".repeat(4095))
                .doesNotContain("a".repeat(4096))
                .endsWith(" pi");
    }
}
