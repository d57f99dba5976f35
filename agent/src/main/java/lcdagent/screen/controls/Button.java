package lcdagent.screen.controls;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says that one button does.
 *
 * @param actsWhenDark whether a press that lights a dark display also performs its action
 * @param menuKey the navigation key that a press acts as in an open menu; null if the usual action applies there too
 */
public record Button(
        Map<Gesture, Action> actions,
        Duration holdTime,
        boolean repeats,
        boolean actsWhenDark,
        @Nullable NavigationKey menuKey) {
    public static final Button UNBOUND = new Button(Map.of(), Duration.ofMillis(700), false, false, null);

    public Action action(Gesture gesture) {
        return actions.getOrDefault(gesture, new Action.Report());
    }

    /**
     * Binds a gesture of this button to a navigation key, unless the gesture is already in use. Holding counts as in
     * use on a button that repeats.
     */
    Button withDefault(Gesture gesture, NavigationKey key) {
        if (actions.containsKey(gesture) || (repeats && gesture == Gesture.HOLD)) {
            return this;
        }
        return bound(gesture, key);
    }

    Button withMenuKey(NavigationKey key) {
        return new Button(actions, holdTime, repeats, actsWhenDark, key);
    }

    /** Returns the button's bindings as they apply now, which may depend on whether a menu is open. */
    public Button withMenuOpen(boolean openMenu) {
        return openMenu && menuKey != null ? bound(Gesture.PRESS, menuKey) : this;
    }

    private Button bound(Gesture gesture, NavigationKey key) {
        Map<Gesture, Action> more = new HashMap<>(actions);
        more.put(gesture, new Action.Navigate(key));
        return new Button(Map.copyOf(more), holdTime, repeats, actsWhenDark, menuKey);
    }

    /**
     * Returns whether the button acts as soon as it goes down. A button with only a press bound can do so, since it
     * need not wait to tell a press from a hold.
     */
    boolean actsAsItGoesDown() {
        return actions.keySet().equals(Set.of(Gesture.PRESS));
    }

    /** Returns whether a gesture's only purpose is to publish its event, as on a button that triggers an automation. */
    boolean onlyReports(Gesture gesture) {
        return actions.isEmpty() || actions.get(gesture) instanceof Action.Report;
    }

    /**
     * Returns the action to repeat while the button is held, or null. Only next, previous and outward actions, such as
     * a publish, can repeat.
     *
     * @param editing whether a menu setting is being edited, where next and previous repeat unless a hold is bound
     */
    public @Nullable Action repeated(boolean editing) {
        boolean hasHold = actions.containsKey(Gesture.HOLD);
        Action action = action(hasHold ? Gesture.HOLD : Gesture.PRESS);
        boolean again = action instanceof Action.Navigate(NavigationKey key)
                ? key.moves() && (repeats || (editing && !hasHold))
                : repeats && action instanceof Action.Outward;
        return again ? action : null;
    }
}
