package lcdagent.screen.controls;

import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Action;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Follows one button as it goes down, is held and goes up, and says which action is due. Times are in nanoseconds. */
final class ButtonState {
    private static final long REPEAT = TimeUnit.MILLISECONDS.toNanos(150);

    /** A held button stops repeating after this long, since the button is probably stuck. */
    private static final long LONGEST_REPEATING = TimeUnit.MINUTES.toNanos(1);

    /** What a button's movement causes: a gesture to report and an action to perform. Either may be null. */
    record Effect(@Nullable Gesture gesture, @Nullable Action action) {
        static final Effect NONE = new Effect(null, null);
    }

    private final Button button;
    private final GestureDetector detector;
    /** The button as it was bound when the present gesture began. */
    private Button acting;

    private boolean beganLit;
    private long began;
    private long repeatDue = Now.NEVER;

    ButtonState(Button button) {
        this.button = button;
        acting = button;
        detector = new GestureDetector(
                button.holdTime().toNanos(), button.actions().containsKey(Gesture.DOUBLE));
    }

    Button button() {
        return button;
    }

    /** Returns whether the backlight was already lit when the button's present gesture began. */
    boolean beganLit() {
        return beganLit;
    }

    /**
     * Returns when the passing of time next completes a gesture or repeats an action, so that {@link #expire} is due.
     */
    long due() {
        return Math.min(detector.due(), repeatDue);
    }

    Effect down(boolean lit, boolean menuOpen, long now) {
        if (!detector.isIdle()) {
            return effect(detector.down(now));
        }
        acting = button.withMenuOpen(menuOpen);
        beganLit = lit;
        began = now;
        return new Effect(detector.down(now), acting.actsAsItGoesDown() ? acting.action(Gesture.PRESS) : null);
    }

    Effect up(long now) {
        repeatDue = Now.NEVER;
        return effect(detector.up(now));
    }

    /**
     * Returns the gesture or the repeated action that has become due through the passing of time.
     *
     * @param editing whether a menu setting is being edited
     * @param busy whether an earlier publish, command or call is still under way
     */
    Effect expire(boolean editing, boolean busy, long now) {
        Gesture gesture = detector.expire(now);
        if (gesture != Gesture.HOLD && now < repeatDue) {
            return effect(gesture);
        }
        Action again = acting.repeated(editing);
        repeatDue = again != null && now - began < LONGEST_REPEATING ? now + REPEAT : Now.NEVER;
        return again == null || (busy && again instanceof Action.Outward)
                ? effect(gesture)
                : new Effect(gesture, again);
    }

    private Effect effect(@Nullable Gesture gesture) {
        return gesture == null
                ? Effect.NONE
                : new Effect(gesture, acting.actsAsItGoesDown() ? null : acting.action(gesture));
    }
}
