package lcdagent.screen.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lcdagent.glass.Dots;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Cell;

/** A text set in big digits, each three cells wide and two rows high. */
record BigDigits(List<Cell> top, List<Cell> bottom) {
    /** A typeface of big digits: the top and bottom rows of 0 to 9, and whether digits need a blank between them. */
    private record Face(String top, String bottom, boolean spaced) {}

    /** The bold typeface of big digits. It takes three glyph slots, and a fourth if the ROM has no full block. */
    private static final Face BOLD = new Face(
            "█▀█ ▀█  ══█ ══█ █▄█ █══ █══ ▀▀█ █═█ █═█", //
            "█▄█ ▄█▄ █▄▄ ▄▄█   █ ▄▄█ █▄█   █ █▄█ ▄▄█",
            true);

    /**
     * The narrow typeface of big digits. It takes five glyph slots, and its thin strokes need no blank between digits.
     */
    private static final Face NARROW = new Face(
            "▐▀▌   ▌  ═▌  ═▌ ▐▄▌ ▐═  ▐═   ▀▌ ▐═▌ ▐═▌", //
            "▐▄▌   ▌ ▐▄   ▄▌   ▌  ▄▌ ▐▄▌   ▌ ▐▄▌  ▄▌",
            false);

    private static final Map<Character, Cell> SEGMENTS = Map.of(
            '▐', segment('▐', "...## ..### ..### ..### ..### ..### ..### ...##"),
            '▌', segment('▌', "##... ###.. ###.. ###.. ###.. ###.. ###.. ##..."),
            '▀', segment('▀', "##### ##### ##### ..... ..... ..... ..... ....."),
            '▄', segment('▄', "..... ..... ..... ..... ..... ##### ##### #####"),
            '═', segment('═', "##### ##### ##### ..... ..... ..... ##### #####"));

    private static Cell segment(char name, String rows) {
        return new Cell.Drawn(name, Dots.parse(List.of(rows.split(" ", -1))), Cell.Rank.BIG_DIGIT, List.of());
    }

    /** Sets a text in bold big digits, or in narrow ones if bold is too wide. Returns nothing if neither fits. */
    static Optional<BigDigits> fit(List<Cell> cells, int room, Alphabet alphabet) {
        return cells.size() > room
                ? Optional.empty()
                : Stream.of(BOLD, NARROW)
                        .map(face -> set(cells, face, alphabet))
                        .filter(big -> big.top.size() <= room)
                        .findFirst();
    }

    /**
     * Sets a text in one typeface of big digits. Characters other than digits, minus and colon keep their normal size
     * and go in the bottom row. A degree sign and the character after it go in the top row.
     */
    private static BigDigits set(List<Cell> cells, Face face, Alphabet alphabet) {
        BigDigits big = new BigDigits(new ArrayList<>(), new ArrayList<>());
        int before = ' ';
        for (Cell cell : cells) {
            int c = cell.codePoint();
            if (isDigit(c)) {
                String gap = face.spaced && (isDigit(before) || before == '-') ? " " : "";
                int at = 4 * (c - '0');
                big.add(gap + face.top.substring(at, at + 3), gap + face.bottom.substring(at, at + 3), alphabet);
            } else if (c == '-' || c == ':') {
                big.add(c == '-' ? "▄" : "·", c == '-' ? " " : "·", alphabet);
            } else {
                boolean raised = c == '°' || before == '°';
                big.top.add(raised ? cell : Cell.BLANK);
                big.bottom.add(raised ? Cell.BLANK : cell);
            }
            before = c;
        }
        return big;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private void add(String upper, String lower, Alphabet alphabet) {
        IntFunction<Cell> cell = c -> SEGMENTS.getOrDefault(
                (char) c, alphabet.cells(Character.toString(c)).getFirst());
        upper.chars().mapToObj(cell).forEach(top::add);
        lower.chars().mapToObj(cell).forEach(bottom::add);
    }
}
