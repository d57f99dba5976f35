package lcdagent.device.hd44780;

import java.util.concurrent.TimeUnit;

/** The recent results of reading back, which tell a single stray pulse from corruption that keeps coming. */
final class CorruptionHistory {
    /** How long after the last corrupted frame the panel still counts as corrupting. */
    private static final long MEMORY = TimeUnit.SECONDS.toNanos(30);

    // One bit for each frame, set if it was bad; the newest is the lowest.
    private int corrupted;
    private int spoiledByWriting;
    private long lastCorrupted;
    private int badRepairsInARow;

    /** How a frame went. */
    enum Outcome {
        CLEAN,
        /** The controller was already out of step, so the pace is not to blame. */
        DISTURBED,
        SPOILED
    }

    void frame(Outcome outcome, long now) {
        corrupted = corrupted << 1 | (outcome == Outcome.CLEAN ? 0 : 1);
        spoiledByWriting = spoiledByWriting << 1 | (outcome == Outcome.SPOILED ? 1 : 0);
        lastCorrupted = outcome == Outcome.CLEAN ? lastCorrupted : now;
    }

    void repair(boolean foundWrong) {
        badRepairsInARow = foundWrong ? badRepairsInARow + 1 : 0;
    }

    /** Two of the last 8 frames went wrong as they were written, or 3 repairs in a row found wrong memory. */
    boolean tooFast() {
        return Integer.bitCount(spoiledByWriting & 0xFF) >= 2 || badRepairsInARow >= 3;
    }

    /** Four of the last 16 frames were bad, or 3 repairs in a row found wrong memory. */
    boolean persists(long now) {
        return (Integer.bitCount(corrupted & 0xFFFF) >= 4 && now - lastCorrupted < MEMORY) || badRepairsInARow >= 3;
    }

    /** Forgets the past after a slow-down, so that the new pace is judged only by later frames. */
    void clear() {
        corrupted = spoiledByWriting = badRepairsInARow = 0;
    }
}
