package lcdagent.screen.menu;

/**
 * A menu setting that the user is changing. The edit keeps the options that it began with, so a list that changes
 * meanwhile cannot swap the value that is about to be sent.
 */
record Edit(Range range, int position) {
    /**
     * However fast the knob spins, crossing a number's range takes this many clicks. A small range moves by single
     * steps.
     */
    private static final int FEWEST_CLICKS = 60;

    /** Returns the edit moved by this many steps. A list of choices moves by only one step at a time. */
    Edit moved(int by, boolean numbersWrap) {
        boolean isNumber = range instanceof Range.Steps;
        int most = isNumber ? Math.max(1, range.size() / FEWEST_CLICKS) : 1;
        int next = position + Math.clamp(by, -most, most);
        return new Edit(
                range,
                isNumber && !numbersWrap ? Math.clamp(next, 0, range.size() - 1) : Math.floorMod(next, range.size()));
    }
}
