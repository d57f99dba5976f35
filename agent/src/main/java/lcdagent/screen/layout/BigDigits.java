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

/** Digits three cells wide and two high. */
record BigDigits(List<Cell> top, List<Cell> bottom) {
    /** The top and the bottom row of the digits 0 to 9, and whether digits need a blank between them. */
    private record Face(String top, String bottom, boolean spaced) {}

    /** Takes three slots, and a fourth if the ROM has no full block. */
    private static final Face BOLD = new Face(
            "█▀█ ▀█  ══█ ══█ █▄█ █══ █══ ▀▀█ █═█ █═█", //
            "█▄█ ▄█▄ █▄▄ ▄▄█   █ ▄▄█ █▄█   █ █▄█ ▄▄█",
            true);

    /** Takes five slots. The half-width strokes leave their own gaps between digits. */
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

    /** The digits in the first face that fits the room, if any does. */
    static Optional<BigDigits> fit(List<Cell> cells, int room, Alphabet alphabet) {
        return cells.size() > room
                ? Optional.empty()
                : Stream.of(BOLD, NARROW)
                        .map(face -> set(cells, face, alphabet))
                        .filter(big -> big.top.size() <= room)
                        .findFirst();
    }

    /** Any other character, such as a point or a unit, keeps its usual size: in the bottom row, or beside a °. */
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
