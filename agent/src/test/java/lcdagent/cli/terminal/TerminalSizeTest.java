package lcdagent.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalSizeTest {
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
