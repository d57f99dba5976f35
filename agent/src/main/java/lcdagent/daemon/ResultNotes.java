package lcdagent.daemon;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Writes the note in the result of an accepted message. The note tells the sender why the content is not showing, which
 * configured page the content covers, or that a control character was left out.
 */
final class ResultNotes {
    /** Matches the control characters that a sender is warned of: all but white space and a colour code's escape. */
    private static final Pattern DROPPED_CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\t\\n\\r\\e]]");

    private ResultNotes() {}

    /**
     * Returns the note for the sender of a command, or null if there is nothing to tell. The status and the scene must
     * be those from after the command was drawn.
     */
    static @Nullable String of(Command command, Status status, Scene scene) {
        String notes = Stream.of(placement(command, status, scene), droppedControl(command))
                .filter(Objects::nonNull)
                .collect(Collectors.joining("; also, "));
        return notes.isEmpty() ? null : notes;
    }

    /**
     * Returns a warning if the command's text has a control character, or else null. Senders use such characters
     * because other LCD programs take the bytes 0 to 7 for custom characters.
     */
    private static @Nullable String droppedControl(Command command) {
        return texts(command)
                .flatMap(text -> DROPPED_CONTROL.matcher(text).results())
                .findFirst()
                .map(found ->
                        "the control character 0x%02X is left out; for a shape of your own, define a glyph and send its char"
                                .formatted((int) found.group().charAt(0)))
                .orElse(null);
    }

    private static Stream<String> texts(Command command) {
        return switch (command) {
            case Command.SetText set -> Stream.of(set.text());
            case Command.SetLine set -> Stream.of(set.text());
            case Command.SetAt set -> Stream.of(set.text());
            case Command.SetFrame set -> texts(set.frame());
            case Command.SetPage set -> texts(set.frame());
            case Command.Notify notify -> texts(notify.frame());
            default -> Stream.empty();
        };
    }

    private static Stream<String> texts(Frame frame) {
        return Stream.concat(
                Stream.ofNullable(frame.text()),
                frame.lines().stream().flatMap(line -> Stream.of(line.text(), line.right())));
    }

    private static @Nullable String placement(Command command, Status status, Scene scene) {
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
        // Text sent to set/line or set/at does not cover a configured page, since the rest of the page still shows.
        boolean whole = !(command instanceof Command.SetLine || command instanceof Command.SetAt);
        return whole && status.pages().stream().anyMatch(other -> other.name().equals(name) && !other.equals(page))
                ? "it covers the configured page " + Text.quote(name) + "; send empty text to show that again"
                : null;
    }
}
