package lcdagent.screen.actions;

import java.util.Locale;

/** The four ways to move among pages and in a menu. A button with one of these names needs no binding. */
public enum NavigationKey {
    NEXT,
    PREVIOUS,
    SELECT,
    BACK;

    public boolean moves() {
        return this == NEXT || this == PREVIOUS;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
