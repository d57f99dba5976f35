package lcdagent.screen.controls;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Key;

/** What each gesture of each button does. */
public record Bindings(Map<String, Map<Gesture, Action>> buttons, boolean encoder) {
    public static final Bindings NONE = new Bindings(Map.of(), false);

    /** Binds the buttons that are named after a key, and gives a key that has no button to the hold of another. */
    public Bindings withDefaults(boolean hasMenu) {
        Map<String, Map<Gesture, Action>> all = new LinkedHashMap<>();
        buttons.forEach((name, actions) -> all.put(name, new HashMap<>(actions)));
        Bindings bound = new Bindings(all, encoder);
        boolean selectIsAlone =
                hasMenu && !reaches(Key.NEXT) && !all.containsKey("next") && !all.containsKey("previous");
        if (selectIsAlone) {
            bound.offer(Key.SELECT, Gesture.PRESS, Key.NEXT);
            bound.offer(Key.SELECT, Gesture.HOLD, Key.SELECT);
        }
        for (Key key : Key.values()) {
            bound.offer(key, Gesture.PRESS, key);
        }
        bound.offer(Key.SELECT, Gesture.HOLD, Key.BACK);
        if (!bound.reaches(Key.SELECT)) {
            bound.offer(Key.NEXT, Gesture.HOLD, Key.SELECT);
        }
        if (hasMenu && !bound.reaches(Key.BACK)) {
            bound.offer(Key.PREVIOUS, Gesture.HOLD, Key.BACK);
        }
        return bound;
    }

    private void offer(Key button, Gesture gesture, Key key) {
        Map<Gesture, Action> actions = buttons.get(button.toString());
        if (actions != null) {
            actions.putIfAbsent(gesture, new Action.Navigate(key));
        }
    }

    /** With a button for each of the four keys that has none, for {@code set/button}. */
    public Bindings withEveryKey() {
        Map<String, Map<Gesture, Action>> all = new LinkedHashMap<>();
        Arrays.stream(Key.values()).forEach(key -> all.put(key.toString(), Map.of()));
        all.putAll(buttons);
        return new Bindings(all, encoder).withDefaults(false);
    }

    public boolean reaches(Key key) {
        return (encoder && (key == Key.NEXT || key == Key.PREVIOUS))
                || buttons.values().stream().anyMatch(actions -> actions.containsValue(new Action.Navigate(key)));
    }

    /** Whether the gesture is there only for its event, as on a button that triggers an automation. */
    public boolean onlyReports(String button, Gesture gesture) {
        return of(button).isEmpty() || of(button).get(gesture) instanceof Action.Report;
    }

    Map<Gesture, Action> of(String button) {
        return buttons.getOrDefault(button, Map.of());
    }
}
