package lcdagent.screen.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import org.junit.jupiter.api.Test;

class ScreenPngTest {
    private static List<String> dots(boolean power, int column) throws IOException {
        Screen screen = new Screen(
                List.of("Tx"),
                List.of(List.of(0x54, 1)),
                List.of(List.of(), List.of(17, 10)),
                new Cursor(1, 2, Cursor.Style.UNDERLINE));
        Status status =
                new Status("d", Status.State.OK, "", "8x1", "A00", "5x8", "blue", "", "", true, power, "", "", "");
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(ScreenPng.of(screen, status)));
        assertThat(image.getRGB(0, 0) & 0xFFFFFF).isEqualTo(Color.BLUE.glass(true));
        return IntStream.range(0, 8)
                .mapToObj(y -> IntStream.range(0, 5)
                        .mapToObj(x ->
                                (image.getRGB(13 + 4 * (6 * column + x), 13 + 4 * y) & 0xFFFFFF) == Color.BLUE.dot(true)
                                        ? "#"
                                        : ".")
                        .collect(Collectors.joining()))
                .toList();
    }

    @Test
    void anotherDecoderSeesTheGlassDotForDot() throws IOException {
        assertThat(dots(true, 0))
                .containsExactly("#####", "..#..", "..#..", "..#..", "..#..", "..#..", "..#..", ".....");
        assertThat(dots(true, 1))
                .containsExactly("#...#", ".#.#.", ".....", ".....", ".....", ".....", ".....", "#####");
        assertThat(dots(false, 0)).containsOnly(".....");
    }
}
