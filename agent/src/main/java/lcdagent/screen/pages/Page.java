package lcdagent.screen.pages;

import lcdagent.protocol.Frame;
import lcdagent.screen.layout.Edits;
import org.jspecify.annotations.Nullable;

/** A published page or a notification, and when it goes. */
public record Page(Frame frame, Edits edits, long expires) {
    static Page of(Frame frame, Now now) {
        // The ref belongs to the message: the same content with another ref is the same page.
        return new Page(frame.withRef(null), Edits.NONE, now.after(frame.lifetime()));
    }

    boolean looksLike(@Nullable Page other) {
        return other != null && frame.equals(other.frame) && edits.equals(other.edits);
    }

    Page edited(Edits next, Now now) {
        return new Page(frame, next, now.after(frame.lifetime()));
    }
}
