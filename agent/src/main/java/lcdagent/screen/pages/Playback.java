package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lcdagent.protocol.Frame;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Row;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.layout.Sheet;
import lcdagent.time.Now;

/**
 * The progress of a page's turn: which screenful shows, since when, and how far each row has scrolled.
 *
 * @param rows the screenful's rows; empty while the page is paused
 * @param starts when each row began to scroll
 * @param blinkStart when the blinking rows first showed
 */
record Playback(Sheet sheet, int screenful, List<Row> rows, long since, List<Long> starts, long blinkStart) {
    /**
     * A blinking row shows for this many nanoseconds, and is then blank for as long. An LCD takes some 200 ms to
     * change.
     */
    private static final long BLINK = 500_000_000;

    static Playback begin(Sheet sheet, int screenful, long time) {
        List<Row> rows = sheet.screenful(screenful);
        return new Playback(sheet, screenful, rows, time, Collections.nCopies(rows.size(), time), time);
    }

    Frame frame() {
        return sheet.frame();
    }

    int screenfuls() {
        return sheet.screenfuls();
    }

    Playback showing(int next, long time) {
        return begin(sheet, next, time);
    }

    /**
     * Gives the showing page new content. A row whose words are unchanged goes on scrolling from where it was. A page
     * that takes turns with others does not restart its turn, or frequent updates would keep the others from showing.
     */
    Playback updated(Sheet nextSheet, boolean alone, Scroll scroll, long time) {
        boolean afresh = alone && (nextSheet.screenfuls() == 1 || !sheet.resembles(nextSheet));
        int nextScreenful = afresh ? 0 : Math.min(screenful, nextSheet.screenfuls() - 1);
        List<Row> nextRows = nextSheet.screenful(nextScreenful);
        List<Long> nextStarts = new ArrayList<>(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            Row old = rows.get(row);
            Row next = nextRows.get(row);
            if (old.travel() == 0 || !next.resembles(old)) {
                nextStarts.add(time);
            } else if (next.travel() == old.travel()) {
                nextStarts.add(starts.get(row));
            } else {
                // The row's length has changed, and so has its time to scroll. Only its position in the present pass is
                // kept.
                nextStarts.add(time - (time - starts.get(row)) % scroll.pass(old));
            }
        }
        return new Playback(
                nextSheet, nextScreenful, nextRows, afresh ? time : since, nextStarts, blinks() ? blinkStart : time);
    }

    /**
     * Pauses a page's turn. Its times become relative to the moment of the pause, and its rows are dropped to save
     * memory.
     */
    Playback paused(long time) {
        return shifted(List.of(), -time, 0);
    }

    Playback resumed(long time) {
        return shifted(sheet.screenful(screenful), time, time);
    }

    private Playback shifted(List<Row> nextRows, long by, long nextBlinkStart) {
        return new Playback(
                sheet,
                screenful,
                nextRows,
                since + by,
                starts.stream().map(start -> start + by).toList(),
                nextBlinkStart);
    }

    /**
     * Returns when a screenful's turn ends: after its duration, and after each row has scrolled to its end once. A row
     * that changes after the duration is over does not extend the turn further.
     */
    long end(Scroll scroll) {
        long due = since + frame().duration().toNanos();
        long end = due;
        for (int row = 0; row < rows.size(); row++) {
            end = Math.max(end, Math.min(starts.get(row), due) + scroll.pass(rows.get(row)));
        }
        return end;
    }

    List<Cell> cells(Scroll scroll, long time) {
        boolean dark = (time - blinkStart) / BLINK % 2 == 1;
        List<Cell> cells = new ArrayList<>();
        for (int at = 0; at < rows.size(); at++) {
            Row row = rows.get(at);
            List<Cell> shown = row.cells(scroll.offset(row, time - starts.get(at)));
            cells.addAll(dark && row.blinks() ? Collections.nCopies(shown.size(), Cell.BLANK) : shown);
        }
        return cells;
    }

    private boolean blinks() {
        return rows.stream().anyMatch(Row::blinks);
    }

    long nextMove(Scroll scroll, long time) {
        long next = blinks() ? time + BLINK - (time - blinkStart) % BLINK : Now.NEVER;
        for (int row = 0; row < rows.size(); row++) {
            if (rows.get(row).travel() > 0) {
                next = Math.min(next, starts.get(row) + scroll.nextMove(rows.get(row), time - starts.get(row)));
            }
        }
        return next;
    }
}
