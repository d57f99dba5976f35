package lcdagent.device.keys;

/**
 * Counts a rotary encoder's detents. A bounce is a step forth and a step back, so it cancels itself.
 *
 * <p>Most knobs of four steps rest with both contacts open, and some with both closed. Lines that read closed at the
 * start prove neither: the knob may be between detents, or its board may have no power yet. Such a knob is counted as
 * it crosses one half of the cycle, which lies between any two detents of either kind.
 */
final class Quadrature {
    private static final int A = 0b10;
    private static final int B = 0b01;

    /** The place of each state in a clockwise cycle: both open, A closed, both closed, B closed. */
    private static final int[] GRAY_TO_PLACE = {0, 3, 1, 2};

    private final int stepsPerDetent;
    private final boolean restIsUnknown;
    private int closed;
    private int steps;

    /** The odd place in the half that does not count; 0 until the first move, which may be only the lines rising. */
    private int silentHalf;

    Quadrature(int stepsPerDetent, boolean aClosed, boolean bClosed) {
        this.stepsPerDetent = stepsPerDetent;
        closed = (aClosed ? A : 0) | (bClosed ? B : 0);
        restIsUnknown = stepsPerDetent == 4 && closed != 0;
    }

    /** Returns the detent that this change completes: 1 clockwise, -1 anticlockwise, or 0. */
    int a(boolean isClosed) {
        return move(isClosed ? closed | A : closed & ~A);
    }

    int b(boolean isClosed) {
        return move(isClosed ? closed | B : closed & ~B);
    }

    private int move(int next) {
        int from = GRAY_TO_PLACE[closed];
        int place = GRAY_TO_PLACE[next];
        steps += Math.floorMod(place - from + 1, 4) - 1;
        closed = next;
        if (place % (restIsUnknown ? 2 : stepsPerDetent) != 0) {
            return 0;
        }
        // Counting starts again at each detent, so lost events cannot leave the count askew.
        int detent = Integer.signum(steps);
        steps = 0;
        if (restIsUnknown && silentHalf == 0 && detent != 0) {
            silentHalf = from;
        }
        return restIsUnknown && from == silentHalf ? 0 : detent;
    }
}
