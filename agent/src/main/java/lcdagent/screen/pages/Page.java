package lcdagent.screen.pages;

import lcdagent.protocol.Frame;
import lcdagent.screen.layout.Edits;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** A published page or a notification, and when it expires. */
public record Page(Frame frame, Edits edits, long expires) {
    static Page of(Frame frame, Now now) {
        // The message's ref is dropped, so that the same content sent with another ref counts as the same page.
        return new Page(frame.withRef(null), Edits.NONE, now.after(frame.lifetime()));
    }

    boolean looksLike(@Nullable Page other) {
        return other != null && frame.equals(other.frame) && edits.equals(other.edits);
    }

    /**
     * Returns whether this page was later deleted or had a line blanked. Blanking is how a retained line is deleted.
     */
    boolean isRemovedOrBlankedIn(@Nullable Page later) {
        return later == null
                || later.edits.lines().entrySet().stream()
                        .anyMatch(line -> line.getValue().isEmpty()
                                && !"".equals(edits.lines().get(line.getKey())));
    }

    Page edited(Edits next, Now now) {
        return new Page(frame, next, now.after(frame.lifetime()));
    }
}
