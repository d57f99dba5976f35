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
 * @param actsWhenDark whether the press that lights the display acts too
 * @param menuKey what a press does in an open menu, in place of its action; null if the action holds there too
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

    /** With this binding, unless the gesture has one. The hold of a button that repeats is taken. */
    Button offered(Gesture gesture, NavigationKey key) {
        if (actions.containsKey(gesture) || (repeats && gesture == Gesture.HOLD)) {
            return this;
        }
        return bound(gesture, key);
    }

    Button withMenuKey(NavigationKey key) {
        return new Button(actions, holdTime, repeats, actsWhenDark, key);
    }

    /** The button as it acts while a menu is open, or else while none is. */
    public Button in(boolean openMenu) {
        return openMenu && menuKey != null ? bound(Gesture.PRESS, menuKey) : this;
    }

    private Button bound(Gesture gesture, NavigationKey key) {
        Map<Gesture, Action> more = new HashMap<>(actions);
        more.put(gesture, new Action.Navigate(key));
        return new Button(Map.copyOf(more), holdTime, repeats, actsWhenDark, menuKey);
    }

    /** With nothing else bound, a press need not wait to be told from a hold. */
    boolean actsAsItGoesDown() {
        return actions.keySet().equals(Set.of(Gesture.PRESS));
    }

    /** Whether the gesture is there only for its event, as on a button that triggers an automation. */
    boolean onlyReports(Gesture gesture) {
        return actions.isEmpty() || actions.get(gesture) instanceof Action.Report;
    }

    /**
     * What is done again and again while the button is held, or null. Only what moves or leaves the display repeats.
     *
     * @param editing whether a setting is being edited, where next and previous always repeat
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
