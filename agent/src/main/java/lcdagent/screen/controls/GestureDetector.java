package lcdagent.screen.controls;

import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Gesture;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Recognises a press, a double press or a hold from one button's going down and up. Times are in nanoseconds. */
final class GestureDetector {
    /** The longest time from the first release to the second press of a double press. */
    private static final long DOUBLE = TimeUnit.MILLISECONDS.toNanos(300);

    private enum State {
        UP,
        DOWN,
        /** The button was pressed and released once, and a second press may still make a double press. */
        AWAITING_SECOND,
        /** The button is still down, but its gesture has already been recognised. */
        RECOGNISED
    }

    private final long holdTime;
    private final boolean awaitsDouble;
    private State state = State.UP;
    private long due = Now.NEVER;

    GestureDetector(long holdTime, boolean awaitsDouble) {
        this.holdTime = holdTime;
        this.awaitsDouble = awaitsDouble;
    }

    /** Returns whether the button is up and no gesture is under way. */
    boolean isIdle() {
        return state == State.UP;
    }

    /** Returns when waiting alone will complete a hold or a single press, so that {@link #expire} is due. */
    long due() {
        return due;
    }

    @Nullable
    Gesture down(long now) {
        return switch (state) {
            case UP -> go(State.DOWN, now + holdTime, null);
            case AWAITING_SECOND -> go(State.RECOGNISED, Now.NEVER, Gesture.DOUBLE);
            case DOWN, RECOGNISED -> null;
        };
    }

    @Nullable
    Gesture up(long now) {
        return switch (state) {
            case DOWN ->
                awaitsDouble ? go(State.AWAITING_SECOND, now + DOUBLE, null) : go(State.UP, Now.NEVER, Gesture.PRESS);
            case RECOGNISED -> go(State.UP, Now.NEVER, null);
            case UP, AWAITING_SECOND -> null;
        };
    }

    @Nullable
    Gesture expire(long now) {
        if (now < due) {
            return null;
        }
        return state == State.DOWN
                ? go(State.RECOGNISED, Now.NEVER, Gesture.HOLD)
                : go(State.UP, Now.NEVER, Gesture.PRESS);
    }

    private @Nullable Gesture go(State next, long nextDue, @Nullable Gesture gesture) {
        state = next;
        due = nextDue;
        return gesture;
    }
}
