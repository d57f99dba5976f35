package lcdagent.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;

/** Something to put on the glass, and how to read it. {@code doctor} shows these too. */
public record TestPattern(Image image, List<String> legend) {
    /** In the order of the choices in {@link #rom}. */
    public static final List<String> ROMS = List.of("A00", "A02", "0B", "0T");

    // Of the choices in size().
    static final int RIGHT = 1;
    static final int WRONG_SIZE = 5;
    public static final int SIZE_CHOICES = 5;

    public static Image image(Geometry geometry, IntFunction<Integer> code) {
        return Image.of(IntStream.range(0, geometry.cells()).mapToObj(code).toList());
    }

    /** Each character is a code, and the text runs on from row to row. */
    static Image text(Geometry geometry, String text) {
        return image(geometry, cell -> cell < text.length() ? text.codePointAt(cell) : Image.BLANK);
    }

    public static TestPattern size(Geometry geometry) {
        List<String> rows = IntStream.range(0, geometry.rows())
                .mapToObj(row -> (char) ('A' + row)
                        + "234567890".concat("1234567890".repeat(3)).substring(0, geometry.columns() - 2) + ">")
                .toList();
        List<String> legend = new ArrayList<>(List.of("The display should now show, with each > in the last column:"));
        rows.forEach(row -> legend.add("    " + row));
        legend.addAll(List.of(
                "1  Just that.",
                "2  Nothing at all: turn the contrast potentiometer, and check the supply.",
                "3  Rows of blocks: it has power but gets no instructions; check E, RS, the data lines, and that R/W is low.",
                "4  Other characters: the data lines are swapped or loose, or the backpack needs another board.",
                "5  Rows cut, shifted or missing: size is wrong. A 16x1 with a blank right half is 16x1-split."));
        return new TestPattern(text(geometry, String.join("", rows)), legend);
    }

    /** Codes 5C and FF differ between all four ROMs. */
    public static TestPattern rom(Geometry geometry) {
        return new TestPattern(
                text(geometry, "ROM: \\ \u00FF"),
                List.of(
                        "The two signs after \"ROM:\" tell which character set is built into it.",
                        "1  ¥ and a full block     rom: A00",
                        "2  \\ and ÿ                rom: A02",
                        "3  \\ and an inverse P     rom: 0B",
                        "4  ¢ and a full block     rom: 0T"));
    }
}
