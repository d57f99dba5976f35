package lcdagent.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lcdagent.device.hd44780.Geometry;
import lcdagent.device.hd44780.Image;
import lcdagent.screen.charset.Rom;

/** Something to put on the glass, and how to read it. */
record TestPattern(Image image, List<String> legend) {
    static Image image(Geometry geometry, IntFunction<Integer> code) {
        return new Image(
                IntStream.range(0, geometry.cells()).mapToObj(code).toList(),
                Map.of(),
                Image.NO_CURSOR,
                false,
                true,
                true);
    }

    static TestPattern size(Geometry geometry) {
        List<String> rows = IntStream.range(0, geometry.rows())
                .mapToObj(row -> (char) ('A' + row)
                        + "234567890".concat("1234567890".repeat(3)).substring(0, geometry.columns() - 2) + ">")
                .toList();
        List<String> legend = new ArrayList<>(List.of("The glass should now show, with each > in the last column:"));
        rows.forEach(row -> legend.add("    " + row));
        legend.addAll(List.of(
                "Nothing at all: turn the contrast potentiometer, and check the supply.",
                "Rows of blocks: it has power but gets no instructions; check E, RS, the data lines, and that R/W is low.",
                "Other characters: the data lines are swapped or loose, or the backpack needs another board.",
                "Rows cut, shifted or missing: size is wrong. A 16x1 with a blank right half is 16x1-split."));
        String all = String.join("", rows);
        return new TestPattern(image(geometry, cell -> (int) all.charAt(cell)), legend);
    }

    /** Codes 5C and FF differ between all four ROMs. */
    static TestPattern rom(Geometry geometry, Rom configured) {
        String text = "ROM: \\ \u00FF";
        return new TestPattern(
                image(geometry, cell -> cell < text.length() ? text.codePointAt(cell) : Image.BLANK),
                List.of(
                        "The two signs after \"ROM:\" tell which it has. The configuration says " + configured + ".",
                        "    ¥ and a full block     rom: A00",
                        "    \\ and ÿ                rom: A02",
                        "    \\ and an inverse P     rom: 0B",
                        "    ¢ and a full block     rom: 0T"));
    }
}
