package lcdagent.device.keys;

/** Counts a rotary encoder's detents. A bounce is a step forth and a step back, so it cancels itself. */
final class Quadrature {
    private static final int A = 0b10;
    private static final int B = 0b01;
    /** The place of each state in a clockwise cycle: both open, A closed, both closed, B closed. */
    private static final int[] GRAY_TO_PLACE = {0, 3, 1, 2};

    private final int stepsPerDetent;
    private final int restingPlace;
    private int closed;
    private int steps;

    Quadrature(int stepsPerDetent, boolean aClosed, boolean bClosed) {
        this.stepsPerDetent = stepsPerDetent;
        closed = (aClosed ? A : 0) | (bClosed ? B : 0);
        // Most rest with both open, and some with both closed. With only one closed, it is being turned.
        restingPlace = aClosed && bClosed ? GRAY_TO_PLACE[closed] : 0;
    }

    /** Returns the detent that this change completes: 1 clockwise, -1 anticlockwise, or 0. */
    int a(boolean isClosed) {
        return move(isClosed ? closed | A : closed & ~A);
    }

    int b(boolean isClosed) {
        return move(isClosed ? closed | B : closed & ~B);
    }

    private int move(int next) {
        int place = GRAY_TO_PLACE[next];
        steps += Math.floorMod(place - GRAY_TO_PLACE[closed] + 1, 4) - 1;
        closed = next;
        if ((place - restingPlace) % stepsPerDetent != 0) {
            return 0;
        }
        // Counting starts again at each detent, so lost events cannot leave it askew.
        int detent = Integer.signum(steps);
        steps = 0;
        return detent;
    }
}
