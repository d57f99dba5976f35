package lcdagent.screen.controls;

import java.util.concurrent.TimeUnit;

/** Tells how many steps a click of the knob is worth: one, until it is spun, and then ever more. */
final class KnobSpeed {
    /** Between two clicks. A hand that counts its clicks makes fewer than ten a second. */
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
