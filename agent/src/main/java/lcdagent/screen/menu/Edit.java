package lcdagent.screen.menu;

/**
 * A setting that is being changed. The edit keeps the range that it began with, so a list of options that changes
 * meanwhile cannot swap what is about to be sent.
 */
record Edit(Range range, int position) {
    /** However fast the knob spins, a range takes this many clicks. A narrow one thus moves by single steps. */
    private static final int FEWEST_CLICKS = 60;

    /** @param by steps, of which a choice takes only one at a time */
    Edit moved(int by, boolean numbersWrap) {
        boolean isNumber = range instanceof Range.Steps;
        int most = isNumber ? Math.max(1, range.size() / FEWEST_CLICKS) : 1;
        int next = position + Math.clamp(by, -most, most);
        return new Edit(
                range,
                isNumber && !numbersWrap ? Math.clamp(next, 0, range.size() - 1) : Math.floorMod(next, range.size()));
    }
}
