package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;
import lcdagent.screen.layout.Scroll;

/**
 * One screenful's time on the glass.
 *
 * @param sheet all the rows of the page
 * @param starts when each visible row began to scroll
 */
record Turn(Source source, List<Row> sheet, int screenful, long since, List<Long> starts) {
    /** All that the sheet was made from, with placeholders filled in. */
    record Source(Frame frame, Edits edits, SortedMap<String, Glyph> glyphs) {}

    static Turn begin(Source source, List<Row> sheet, int rows, long time) {
        return new Turn(source, sheet, 0, time, Collections.nCopies(rows, time));
    }

    int screenfuls() {
        return sheet.size() / starts.size();
    }

    Row row(int row) {
        return sheet.get(screenful * starts.size() + row);
    }

    Turn showing(int next, long time) {
        return new Turn(source, sheet, next, time, Collections.nCopies(starts.size(), time));
    }

    /**
     * Takes new content without restarting the rows that it leaves alike. A page that shares the glass keeps its
     * place and its clock, or frequent updates would starve the others.
     */
    Turn updated(Source nextSource, List<Row> nextSheet, boolean alone, Scroll scroll, long time) {
        int rows = starts.size();
        boolean afresh = alone && (nextSheet.size() == rows || !resembles(nextSheet));
        int nextScreenful = afresh ? 0 : Math.min(screenful, nextSheet.size() / rows - 1);
        List<Long> nextStarts = new ArrayList<>(rows);
        for (int row = 0; row < rows; row++) {
            Row next = nextSheet.get(nextScreenful * rows + row);
            if (row(row).travel() == 0 || !next.resembles(row(row))) {
                nextStarts.add(time);
            } else if (next.travel() == row(row).travel()) {
                nextStarts.add(starts.get(row));
            } else {
                // Its passes now take another time, so only the present one can be counted.
                nextStarts.add(time - (time - starts.get(row)) % scroll.pass(row(row)));
            }
        }
        return new Turn(nextSource, nextSheet, nextScreenful, afresh ? time : since, nextStarts);
    }

    /** In at least half of the rows that have text: a shared heading is not enough. */
    private boolean resembles(List<Row> other) {
        return other.size() == sheet.size()
                && IntStream.range(0, sheet.size())
                                .filter(row -> !sheet.get(row).isBlank())
                                .map(row -> sheet.get(row).resembles(other.get(row)) ? 1 : -1)
                                .sum()
                        >= 0;
    }

    Turn shifted(long by) {
        return new Turn(
                source,
                sheet,
                screenful,
                since + by,
                starts.stream().map(start -> start + by).toList());
    }

    /** After the duration, and once each row has scrolled to its end. Rows that change later get no extra time. */
    long end(Scroll scroll) {
        long due = since + source.frame().duration().toNanos();
        long end = due;
        for (int row = 0; row < starts.size(); row++) {
            end = Math.max(end, Math.min(starts.get(row), due) + scroll.pass(row(row)));
        }
        return end;
    }

    List<Cell> cells(Scroll scroll, long time) {
        List<Cell> cells = new ArrayList<>();
        for (int row = 0; row < starts.size(); row++) {
            cells.addAll(row(row).cells(scroll.offset(row(row), time - starts.get(row))));
        }
        return cells;
    }

    long nextMove(Scroll scroll, long time) {
        long next = Now.NEVER;
        for (int row = 0; row < starts.size(); row++) {
            if (row(row).travel() > 0) {
                next = Math.min(next, starts.get(row) + scroll.nextMove(row(row), time - starts.get(row)));
            }
        }
        return next;
    }
}
