package lcdagent.screen.controls;

import lcdagent.screen.actions.Key;
import lcdagent.screen.menu.Target;
import lcdagent.screen.pages.Phrase;

/** What a gesture is bound to. Every gesture is also reported. */
public sealed interface Action {
    record Navigate(Key key) implements Action {}

    record Publish(Target target, Phrase payload) implements Action {}

    record ShowPage(String name) implements Action {}

    /** Nothing more, as for a double press that only an automation acts on. */
    record Report() implements Action {}
}
