package lcdagent.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import lcdagent.cli.terminal.TerminalKeys;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class DemoMenuTest {
    private static final String UP = "\033[A";
    private static final String DOWN = "\033[B";
    private static final String LEFT = "\033[D";

    private final Stage stage = Stage.of("size: 20x4\n" + DemoMenu.withPrinter().indent(-4));

    private Stage type(String keys) throws IOException {
        TerminalKeys.read(new ByteArrayInputStream(keys.getBytes(UTF_8)), key -> stage.send("button", key.toString()));
        return stage;
    }

    @Test
    void arrowsAndEnterWorkTheMenu() throws IOException {
        type("\n\n" + UP + UP)
                .shows(">Brightness    [60%]", " Backlight        ON", " Ring the bell", " About             >");
        type("\n" + DOWN + "\n" + DOWN + "\033[C" + LEFT).shows();
        assertThat(stage.published)
                .containsExactly(
                        "lcd/demo/set/brightness 60", "lcd/demo/set/backlight OFF", "lcd/demo/set/notify 🔔 Ding dong");
    }

    @Test
    void otherFormsOfAnArrowCountAndOtherKeysDoNot() throws IOException {
        type("ABCD [A \033OB \033[1;2A \033[3~A \033x \033\033[D");
        assertThat(stage.gestures).containsExactly("next press", "previous press", "back press");
    }
}
