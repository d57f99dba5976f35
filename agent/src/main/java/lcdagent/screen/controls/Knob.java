package lcdagent.screen.controls;

import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;

/**
 * The actions of the rotary knob's two directions, which apply while no menu is open.
 *
 * @param actsWhenDark whether a click that lights a dark display also performs its action
 */
public record Knob(Action clockwise, Action counterclockwise, boolean actsWhenDark) {
    public static final Knob UNBOUND =
            new Knob(new Action.Navigate(NavigationKey.NEXT), new Action.Navigate(NavigationKey.PREVIOUS), false);

    Action action(boolean isClockwise) {
        return isClockwise ? clockwise : counterclockwise;
    }
}
