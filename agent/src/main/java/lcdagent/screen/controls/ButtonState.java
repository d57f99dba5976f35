package lcdagent.screen.controls;

import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Action;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** One button in use: which action its going down, its being held and its going up call for. Times are in nanoseconds. */
final class ButtonState {
    private static final long REPEAT = TimeUnit.MILLISECONDS.toNanos(150);

    /** A button that is held for longer is stuck, and must not send for ever. */
    private static final long LONGEST_REPEATING = TimeUnit.MINUTES.toNanos(1);

    /** A gesture to report, an action to perform, both or neither. */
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

    /** Whether the display was lit before the present gesture woke it. */
    boolean beganLit() {
        return beganLit;
    }

    /** When {@link #expire} will have an effect, if nothing else happens. */
    long due() {
        return Math.min(detector.due(), repeatDue);
    }

    Effect down(boolean lit, boolean menuOpen, long now) {
        if (!detector.isIdle()) {
            return effect(detector.down(now));
        }
        acting = button.in(menuOpen);
        beganLit = lit;
        began = now;
        return new Effect(detector.down(now), acting.actsAsItGoesDown() ? acting.action(Gesture.PRESS) : null);
    }

    Effect up(long now) {
        repeatDue = Now.NEVER;
        return effect(detector.up(now));
    }

    /**
     * @param editing whether a setting is being edited
     * @param busy whether an earlier outward action has yet to end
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
