package lcdagent.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TerminalViewTest {
    @Test
    void anEmojiTakesItsSecondColumnFromThePaddingAndNotFromBetweenWords() {
        assertThat(TerminalView.cells("🏠💧 Wet floor    ")).isEqualTo("🏠💧 Wet floor  ");
        assertThat(TerminalView.cells("💧 Wet       54%")).isEqualTo("💧 Wet      54%");
        assertThat(TerminalView.cells("🏠💧 Wet floor")).isEqualTo("🏠💧 Wet floor");
    }
}
