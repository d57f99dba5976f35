package lcdagent.screen.layout;

/** How a long row moves: it pauses, steps to its end, pauses again and starts over. Times are in nanoseconds. */
public record Scroll(long pause, long step) {
    /** Returns how long a row takes to scroll to its end once, with the pauses at either end. */
    public long pass(Row row) {
        return row.travel() == 0 ? 0 : 2 * pause + (row.travel() + 1) * step;
    }

    public int offset(Row row, long elapsed) {
        return row.travel() == 0 ? 0 : Math.clamp((elapsed % pass(row) - pause) / step, 0, row.travel());
    }

    /**
     * Returns when a scrolling row next moves, counted from when the row began to scroll. The row must be too long to
     * fit.
     */
    public long nextMove(Row row, long elapsed) {
        int offset = offset(row, elapsed);
        long start = elapsed - elapsed % pass(row);
        return start + (offset == row.travel() ? pass(row) : pause + (offset + 1) * step);
    }
}
