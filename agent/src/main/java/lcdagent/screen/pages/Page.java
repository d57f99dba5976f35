package lcdagent.screen.pages;

import lcdagent.protocol.Frame;
import lcdagent.screen.layout.Edits;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** A published page or a notification, and when it expires. */
public record Page(Frame frame, Edits edits, long expires) {
    static Page of(Frame frame, Now now) {
        // The ref belongs to the message: the same content with another ref is the same page.
        return new Page(frame.withRef(null), Edits.NONE, now.after(frame.lifetime()));
    }

    boolean looksLike(@Nullable Page other) {
        return other != null && frame.equals(other.frame) && edits.equals(other.edits);
    }

    /** Whether the later page is gone, or has a line newly blanked, which is how a retained line is deleted. */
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
