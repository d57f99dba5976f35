package lcdagent.screen.charset;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import org.jspecify.annotations.Nullable;

/** The block elements of Unicode, from which bars and sparklines are made. */
public final class Blocks {
    /** The characters that draw a bar, indexed by the number of lit dot columns, from 0 to 5. */
    public static final String BAR = " ▎▍▋▊█";
    /** The characters that draw a sparkline, indexed by height, from 0 to 8. */
    public static final String SPARK = " ▁▂▃▄▅▆▇█";

    private final Map<Integer, Cell> rom;
    private final int height;

    Blocks(Rom rom, Font font) {
        this.rom = rom.table();
        height = font == Font.F5X11 ? 10 : 8;
    }

    /** Returns the cell for a block character of a bar or a sparkline, or null for any other character. */
    @Nullable
    Cell cell(int codePoint) {
        int columns = BAR.indexOf(codePoint);
        int level = SPARK.indexOf(codePoint);
        if (columns == 5) {
            return full();
        } else if (columns > 0) {
            Dots dots = Dots.of(Collections.nCopies(height, 0x3E0 >> columns & 31));
            return new Cell.Drawn(
                    codePoint,
                    dots,
                    Cell.Rank.BAR_END,
                    columns < 3 ? List.of(Cell.BLANK) : List.of(full(), ascii('#')));
        } else if (level > 0) {
            // If a sparkline's block gets no glyph slot, a block of similar height is better than a ROM character.
            Stream<Cell> near = IntStream.of(level - 1, level + 1, level - 2, level + 2)
                    .filter(other -> other >= 1 && other <= 8)
                    .mapToObj(other -> other == 8 ? full() : level(other, List.of()));
            return level(
                    level,
                    Stream.concat(near, Stream.of(ascii(level < 3 ? '_' : level < 6 ? '-' : '^')))
                            .toList());
        }
        return null;
    }

    private Cell full() {
        return rom.getOrDefault(
                (int) '█',
                new Cell.Drawn(
                        '█', Dots.of(Collections.nCopies(height, 31)), Cell.Rank.FULL_BLOCK, List.of(ascii('#'))));
    }

    private Cell level(int level, List<Cell> standIns) {
        Dots dots = Dots.of(IntStream.range(0, height)
                .mapToObj(row -> height - row <= level * height / 8 ? 31 : 0)
                .toList());
        return new Cell.Drawn(
                SPARK.charAt(level), dots, level % 2 == 0 ? Cell.Rank.EVEN_LEVEL : Cell.Rank.ODD_LEVEL, standIns);
    }

    private Cell ascii(char character) {
        return requireNonNull(rom.get((int) character));
    }
}
