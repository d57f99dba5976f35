package lcdagent.screen.core;

import lcdagent.screen.pages.PageTemplate;

/** What the agent leaves on a display when it stops. */
public sealed interface OnStop {
    /** The text and the light stay as they are. */
    record Keep() implements OnStop {}

    /** The text is blanked and the light goes out. */
    record Dark() implements OnStop {}

    /** The first screenful of this page replaces the text. The light stays as it is. */
    record Show(PageTemplate page) implements OnStop {}
}
