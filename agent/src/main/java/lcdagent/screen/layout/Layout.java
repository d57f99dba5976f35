package lcdagent.screen.layout;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import lcdagent.protocol.Align;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.protocol.Readings;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Cell;

/** Turns the text and graphics of a frame into rows of cells, for one size of display. */
public record Layout(int columns, int rows, Alphabet alphabet) {
    /** The fewest cells in which a text or a chart is worth showing. */
    private static final int LEAST_ROOM = 3;

    /** How many characters of a clipped text are converted at first. This is far more than fill the widest row. */
    private static final int FIRST_CHUNK = 256;

    /**
     * Pads these rows with blank ones to the display's height, and applies the {@code set/line} and {@code set/at}
     * edits.
     */
    List<Row> screenful(List<Row> top, Edits edits) {
        List<Row> sheet = new ArrayList<>(top);
        while (sheet.size() < rows) {
            sheet.add(blank());
        }
        edits.lines().forEach((line, text) -> {
            if (line <= rows) {
                sheet.set(line - 1, Row.of(columns, alphabet.cells(text)));
            }
        });
        for (Edits.Patch patch : edits.patches()) {
            if (patch.line() <= rows) {
                sheet.set(
                        patch.line() - 1,
                        sheet.get(patch.line() - 1).patched(patch.column() - 1, alphabet.cells(patch.text())));
            }
        }
        return sheet;
    }

    private Row blank() {
        return Row.of(columns, List.of());
    }

    /** Lays out running text as rows. Long lines wrap only if the frame's whole text then fits on one screen. */
    List<Row> text(Frame frame, String text, boolean whole) {
        Overflow overflow = requireNonNullElse(frame.overflow(), Overflow.SCROLL);
        List<List<Cell>> lines = text.lines().map(line -> cells(line, overflow)).toList();
        if (whole && frame.overflow() == null && lines.size() < rows) {
            List<List<Cell>> wrapped = lines.stream()
                    .flatMap(line -> Wrap.rows(line, columns, rows).stream())
                    .toList();
            lines = wrapped.size() <= rows ? wrapped : lines;
        }
        return lines.stream()
                .map(line -> Row.of(columns, line, List.of(), frame.align(), overflow)
                        .blinking(frame.blink()))
                .toList();
    }

    List<Row> lines(Frame frame, List<Line> lines) {
        List<Row> sheet = new ArrayList<>();
        for (Line line : lines) {
            Style style = new Style(
                    requireNonNullElse(line.align(), frame.align()),
                    requireNonNullElse(line.overflow(), requireNonNullElse(frame.overflow(), Overflow.SCROLL)));
            line(line, style).forEach(row -> sheet.add(row.blinking(frame.blink() || line.blink())));
        }
        return sheet;
    }

    private List<Row> line(Line line, Style style) {
        List<Cell> right = cells(reading(line.right()), style.overflow());
        return switch (line.graphic()) {
            case null -> List.of(row(cells(line.text(), style.overflow()), right, style));
            case Graphic.Bar bar -> List.of(chart(line.text(), right, style, room -> Charts.bar(bar, room)));
            case Graphic.Spark spark -> List.of(chart(line.text(), right, style, room -> Charts.spark(spark, room)));
            case Graphic.Big big ->
                big(cells(line.text(), style.overflow()), cells(reading(big.text()), style.overflow()), right, style);
        };
    }

    /** Converts a text to cells. A text that will be clipped is converted only far enough to overflow the row. */
    private List<Cell> cells(String text, Overflow overflow) {
        for (int end = FIRST_CHUNK; overflow == Overflow.CLIP && end < text.length(); end *= 4) {
            List<Cell> head = alphabet.cells(text.substring(0, end));
            if (head.size() > 2 * columns) {
                return head;
            }
        }
        return alphabet.cells(text);
    }

    private record Style(Align align, Overflow overflow) {}

    private static String reading(String text) {
        return !text.isBlank() && Readings.isMissing(text) ? Readings.MISSING : text;
    }

    /**
     * Makes a row of a text and a right-aligned part. The right part stays still while the text scrolls, unless the
     * right part would leave the text too little room.
     */
    private Row row(List<Cell> text, List<Cell> right, Style style) {
        if (right.isEmpty() || text.size() + gap(text, right) + right.size() <= columns) {
            return Row.of(columns, text, right, style.align(), style.overflow());
        }
        if (columns - right.size() > LEAST_ROOM) {
            return Row.of(columns, text, Row.join(List.of(Row.blanks(1), right)), style.align(), style.overflow());
        }
        List<Cell> all = style.overflow() == Overflow.CLIP ? right : spaced(text, right);
        return Row.of(columns, all, List.of(), Align.RIGHT, style.overflow());
    }

    /**
     * Returns 1 if the text ends with a digit and the right part starts with a number, so that a blank must separate
     * them. A number may start with a sign or a point.
     */
    private static int gap(List<Cell> text, List<Cell> right) {
        int start = 0;
        while (start < right.size() && "+-.".indexOf(right.get(start).codePoint()) >= 0) {
            start++;
        }
        return Cell.digitsMeet(text, right.subList(start, right.size())) ? 1 : 0;
    }

    private static List<Cell> spaced(List<Cell> first, List<Cell> second) {
        boolean apart = first.isEmpty() || second.isEmpty() || first.getLast().equals(Cell.BLANK);
        return Row.join(List.of(first, Row.blanks(apart ? 0 : 1), second));
    }

    /**
     * Makes a row of a label and a chart. A label that would leave the chart no room is cut. If the cut would drop a
     * digit, the chart is left out instead.
     */
    private Row chart(String labelText, List<Cell> right, Style style, IntFunction<String> chart) {
        List<Cell> text = cells(labelText, Overflow.CLIP);
        int room = columns - text.size() - right.size();
        room = room < Readings.MISSING.length() ? LEAST_ROOM : room;
        int label = columns - room - right.size();
        if (label < 0 || Cell.text(text.subList(label, text.size())).chars().anyMatch(Character::isDigit)) {
            return row(cells(labelText, style.overflow()), right, style);
        }
        return Row.of(
                columns,
                Row.join(List.of(text.subList(0, label), alphabet.cells(chart.apply(room)))),
                right,
                Align.LEFT,
                Overflow.CLIP);
    }

    /** Makes the rows of a line with big digits. Digits that do not fit are shown at normal size. */
    private List<Row> big(List<Cell> text, List<Cell> digits, List<Cell> right, Style style) {
        BigDigits big = BigDigits.fit(digits, columns - text.size() - right.size(), alphabet)
                .orElse(null);
        if (rows == 1 || big == null) {
            Row plain = row(spaced(text, digits), right, style);
            return rows == 1 ? List.of(plain) : List.of(plain, blank());
        }
        return List.of(
                row(Row.join(List.of(text, big.top())), Row.blanks(right.size()), style),
                row(Row.join(List.of(Row.blanks(text.size()), big.bottom())), right, style));
    }
}
