package lcdagent.daemon;

import lcdagent.protocol.Command;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.Scene;
import org.jspecify.annotations.Nullable;

/** Tells a sender why accepted content is not on the glass, or which configured page the content covers. */
final class ResultNotes {
    private ResultNotes() {}

    /** Null if there is nothing to tell. The status and the scene are those after the command was drawn. */
    static @Nullable String of(Command command, Status status, Scene scene) {
        String name = switch (command) {
            case Command.SetText _, Command.SetFrame _, Command.SetLine _, Command.SetAt _ -> Command.MAIN;
            case Command.SetPage set -> set.name();
            default -> "";
        };
        Status.Page page = status.pageNamed(name);
        boolean notification = command instanceof Command.Notify;
        if (!notification && !scene.content().pages().containsKey(name)) {
            return null;
        }
        if (!status.power()) {
            return "the display is switched off; send ON to set/power";
        }
        if (scene.notifications().size() > (notification ? 1 : 0)
                && scene.notifications().getFirst().frame().hold()) {
            return "it is hidden by a held notification; send dismiss to set/command";
        }
        Status.Page current = status.pageNamed(status.page());
        if (page != null && current != null && page.priority() < current.priority()) {
            return "it is hidden by the page " + Text.quote(current.name()) + ", whose priority of "
                    + current.priority() + " is higher; it shows when that page goes";
        }
        // A line or a patch lets the rest of a configured page show through.
        boolean whole = !(command instanceof Command.SetLine || command instanceof Command.SetAt);
        return whole && status.pages().stream().anyMatch(other -> other.name().equals(name) && !other.equals(page))
                ? "it covers the configured page " + Text.quote(name) + "; send empty text to show that again"
                : null;
    }
}
