package lcdagent.screen.controls;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;
import org.jspecify.annotations.Nullable;

/** The actions of a display's buttons, by button name, and of its knob if it has one. */
public record Bindings(
        Map<String, Button> buttons, @Nullable Knob knob) {

    /**
     * Adds the default bindings. A button named next, previous, select or back acts as that navigation key. A
     * navigation key that has no button of its own is reached by holding another button.
     */
    public Bindings withDefaults(boolean hasMenu) {
        Bindings bound = new Bindings(new LinkedHashMap<>(buttons), knob);
        boolean selectIsAlone = hasMenu
                && !reaches(NavigationKey.NEXT)
                && !buttons.containsKey("next")
                && !buttons.containsKey("previous");
        if (selectIsAlone) {
            bound.bindIfFree(NavigationKey.SELECT, Gesture.PRESS, NavigationKey.NEXT);
            bound.bindIfFree(NavigationKey.SELECT, Gesture.HOLD, NavigationKey.SELECT);
        }
        for (NavigationKey key : NavigationKey.values()) {
            bound.bindIfFree(key, Gesture.PRESS, key);
        }
        bound.bindIfFree(NavigationKey.SELECT, Gesture.HOLD, NavigationKey.BACK);
        if (!bound.reaches(NavigationKey.SELECT)) {
            bound.bindIfFree(NavigationKey.NEXT, Gesture.HOLD, NavigationKey.SELECT);
        }
        if (hasMenu && !bound.reaches(NavigationKey.BACK)) {
            bound.bindIfFree(NavigationKey.PREVIOUS, Gesture.HOLD, NavigationKey.BACK);
        }
        return bound;
    }

    private void bindIfFree(NavigationKey name, Gesture gesture, NavigationKey key) {
        buttons.computeIfPresent(name.toString(), (_, button) -> button.withDefault(gesture, key));
    }

    /**
     * Makes the buttons named next and previous move through an open menu, whatever they do outside the menu. A button
     * whose press is already bound to a navigation key is left alone.
     */
    public Bindings withMenuKeys() {
        Map<String, Button> all = new LinkedHashMap<>(buttons);
        for (NavigationKey key : List.of(NavigationKey.NEXT, NavigationKey.PREVIOUS)) {
            all.computeIfPresent(
                    key.toString(),
                    (_, button) ->
                            button.action(Gesture.PRESS) instanceof Action.Navigate ? button : button.withMenuKey(key));
        }
        return new Bindings(all, knob);
    }

    /** Adds a virtual button for each navigation key that has no button, for {@code set/button} and the preview. */
    public Bindings withEveryKey() {
        Map<String, Button> all = new LinkedHashMap<>();
        Arrays.stream(NavigationKey.values()).forEach(key -> all.put(key.toString(), Button.UNBOUND));
        all.putAll(buttons);
        return new Bindings(all, knob).withDefaults(false);
    }

    /**
     * Returns whether a button or the knob acts as this navigation key in a menu. The knob always acts as next and
     * previous there, whatever it is bound to.
     */
    public boolean reaches(NavigationKey key) {
        return (knob != null && key.moves())
                || buttons.values().stream()
                        .anyMatch(
                                button -> button.withMenuOpen(true).actions().containsValue(new Action.Navigate(key)));
    }

    public Button button(String name) {
        return buttons.getOrDefault(name, Button.UNBOUND);
    }
}
