package lcdagent.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lcdagent.charset.Alphabet;
import lcdagent.charset.Cell;
import lcdagent.hd44780.Dots;

/** Seven-segment digits, three cells wide and two high. They take five slots, and bring their own spacing. */
record BigDigits(List<Cell> top, List<Cell> bottom) {
    /** Each character's top row, then its bottom row. */
    private static final Map<Character, String> FORMS = Map.ofEntries(
            Map.entry('0', "▐▀▌" + "▐▄▌"),
            Map.entry('1', "  ▌" + "  ▌"),
            Map.entry('2', " ═▌" + "▐▄ "),
            Map.entry('3', " ═▌" + " ▄▌"),
            Map.entry('4', "▐▄▌" + "  ▌"),
            Map.entry('5', "▐═ " + " ▄▌"),
            Map.entry('6', "▐═ " + "▐▄▌"),
            Map.entry('7', " ▀▌" + "  ▌"),
            Map.entry('8', "▐═▌" + "▐▄▌"),
            Map.entry('9', "▐═▌" + " ▄▌"),
            Map.entry('-', "▄" + " "),
            Map.entry(':', "·" + "·"),
            Map.entry('°', "°" + " "));

    private static final Map<Character, Cell> SEGMENTS = Map.of(
            '▐', segment('▐', "...## ..### ..### ..### ..### ..### ..### ...##"),
            '▌', segment('▌', "##... ###.. ###.. ###.. ###.. ###.. ###.. ##..."),
            '▀', segment('▀', "##### ##### ..... ..... ..... ..... ..... ....."),
            '▄', segment('▄', "..... ..... ..... ..... ..... ..... ##### #####"),
            '═', segment('═', "##### ##### ..... ..... ..... ..... ##### #####"));

    private static Cell segment(char name, String rows) {
        return new Cell.Drawn(name, Dots.parse(List.of(rows.split(" ", -1))), Cell.Rank.BIG_DIGIT, List.of());
    }

    /** Any other character, such as a point or a unit, keeps its usual size: in the bottom row, or beside a °. */
    static BigDigits of(String text, Alphabet alphabet) {
        List<Cell> top = new ArrayList<>();
        List<Cell> bottom = new ArrayList<>();
        for (Cell cell : alphabet.cells(text)) {
            String form = Character.isBmpCodePoint(cell.codePoint()) ? FORMS.get((char) cell.codePoint()) : null;
            if (form == null) {
                boolean raised = !top.isEmpty() && top.getLast().codePoint() == '°';
                top.add(raised ? cell : Cell.BLANK);
                bottom.add(raised ? Cell.BLANK : cell);
                continue;
            }
            for (int i = 0; i < form.length(); i++) {
                Cell segment = SEGMENTS.get(form.charAt(i));
                (i < form.length() / 2 ? top : bottom)
                        .add(
                                segment != null
                                        ? segment
                                        : alphabet.cells(form.substring(i, i + 1))
                                                .getFirst());
            }
        }
        return new BigDigits(top, bottom);
    }
}
