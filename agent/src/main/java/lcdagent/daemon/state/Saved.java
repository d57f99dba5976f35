package lcdagent.daemon.state;

import java.util.Map;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Ledger;

/** What the state file holds. The ledger is saved with the content so that the two never disagree. */
public record Saved(Content content, Map<String, Ledger.Seen> ledger) {
    public static final Saved NOTHING = new Saved(Content.EMPTY, Map.of());
}
