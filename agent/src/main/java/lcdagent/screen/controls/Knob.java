package lcdagent.screen.controls;

import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;

/**
 * What the configuration says that a click of the knob does while no menu shows.
 *
 * @param actsWhenDark whether the click that lights the display acts too
 */
public record Knob(Action clockwise, Action counterclockwise, boolean actsWhenDark) {
    public static final Knob UNBOUND =
            new Knob(new Action.Navigate(NavigationKey.NEXT), new Action.Navigate(NavigationKey.PREVIOUS), false);

    Action action(boolean isClockwise) {
        return isClockwise ? clockwise : counterclockwise;
    }
}
