package lcdagent.screen.layout;

/** How a long row moves: it pauses, steps to its end, pauses again and starts over. Times are in nanoseconds. */
public record Scroll(long pause, long step) {
    /** The time for one pass. */
    public long pass(Row row) {
        return row.travel() == 0 ? 0 : 2 * pause + (row.travel() + 1) * step;
    }

    public int offset(Row row, long elapsed) {
        return row.travel() == 0 ? 0 : Math.clamp((elapsed % pass(row) - pause) / step, 0, row.travel());
    }

    /** The elapsed time at which a row with some travel next moves. */
    public long nextMove(Row row, long elapsed) {
        int offset = offset(row, elapsed);
        long start = elapsed - elapsed % pass(row);
        return start + (offset == row.travel() ? pass(row) : pause + (offset + 1) * step);
    }
}
