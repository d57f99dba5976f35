package lcdagent.screen.controls;

import java.util.concurrent.TimeUnit;

/**
 * Speeds up the knob. A slow click is worth one step, and each click is worth more the longer the knob is spun fast.
 */
final class KnobSpeed {
    /**
     * Clicks closer together than this count as spinning the knob. A hand that counts clicks makes under ten a second.
     */
    private static final long QUICK = TimeUnit.MILLISECONDS.toNanos(60);

    private static final int CLICKS_TO_DOUBLE = 3;
    private static final int MOST_DOUBLINGS = 16;

    private boolean wasClockwise;
    private long quickUntil = Long.MIN_VALUE;
    private int quickClicks;

    int click(boolean clockwise, long nanos) {
        quickClicks = clockwise == wasClockwise && nanos < quickUntil ? quickClicks + 1 : 0;
        wasClockwise = clockwise;
        quickUntil = nanos + QUICK;
        return 1 << Math.min(quickClicks / CLICKS_TO_DOUBLE, MOST_DOUBLINGS);
    }
}
