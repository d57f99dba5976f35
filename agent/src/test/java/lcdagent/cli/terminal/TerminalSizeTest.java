package lcdagent.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalSizeTest {
    @Test
    void sentencesWrapBetweenWordsAndFramesAreCut() {
        assertThat(new TerminalSize(24, 8)
                        .wrap(List.of("", "one two three", "/a/long/path", "│Hello there│", "🔔🔔🔔🔔🔔")))
                .containsExactly("", "one two", "three", "/a/long/", "path", "│Hello t", "🔔🔔🔔🔔", "🔔");
        assertThat(new TerminalSize(1, 1).wrap(List.of("🔔a"))).containsExactly("🔔", "a");
    }

    @Test
    void longLinesWrapAndColoursTakeNoRoom() {
        assertThat(TerminalSize.parse("24 8").rowsLeft(List.of("", "123456789", "\033[48;2;1;2;3m12345678\033[0m")))
                .isEqualTo(20);
    }

    @Test
    void aTerminalThatGivesNoSizeHasRoomForAll() {
        assertThat(List.of(TerminalSize.parse("0 0"), TerminalSize.parse(""))).containsOnly(TerminalSize.UNKNOWN);
    }
}
