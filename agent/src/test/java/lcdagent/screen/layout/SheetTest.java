package lcdagent.screen.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import lcdagent.glass.Font;
import lcdagent.protocol.Align;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.testing.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {
    private static final List<Line> LINES = List.of(
            Line.BLANK,
            Line.of("a"),
            Line.of("a line that is longer than its row"),
            Line.big("12"),
            Line.BLANK.withBar(42));
    private static final SortedMap<String, Glyph> OWN_A =
            new TreeMap<>(Map.of("a", new Glyph("a", List.of(1, 2, 3, 4, 5, 6, 7, 8))));

    private final Random random = new Random(1);

    private <T> T seldom(T rare, T usual) {
        return random.nextInt(8) == 0 ? rare : usual;
    }

    private Sheet anySheet(ContentSpec settings) {
        Line[] lines = Stream.generate(() -> LINES.get(random.nextInt(LINES.size())))
                .limit(seldom(5, 3))
                .toArray(Line[]::new);
        Frame frame = seldom(Frame.text("a\nb\n"), Frame.of(lines))
                .withAlign(seldom(Align.RIGHT, Align.LEFT))
                .withOverflow(seldom(Overflow.CLIP, Overflow.SCROLL))
                .withBlink(seldom(true, false));
        return settings.sheet(
                frame, seldom(Edits.NONE.withLine(1, "edit"), Edits.NONE), seldom(OWN_A, new TreeMap<>()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"16x1", "16x2", "20x4"})
    void rowsTakenOverFromAnEarlierSheetAreThoseThatItWouldLayOut(String size) {
        ContentSpec settings = Stage.settings(size, Rom.A00, Font.F5X8);
        for (int round = 0; round < 2000; round++) {
            Sheet earlier = anySheet(settings);
            Sheet next = anySheet(settings);
            int index = random.nextInt(Math.min(earlier.screenfuls(), next.screenfuls()));
            assertThat(next.screenful(index, earlier, earlier.screenful(index)))
                    .as("%s after %s", next.frame(), earlier.frame())
                    .isEqualTo(next.screenful(index));
        }
    }
}
