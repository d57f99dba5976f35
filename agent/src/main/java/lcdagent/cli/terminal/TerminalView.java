package lcdagent.cli.terminal;

import static java.util.Objects.requireNonNullElse;

import java.io.Console;
import java.io.PrintStream;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Member;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import lcdagent.screen.picture.Color;

/** Draws a fleet in the terminal: in place on a real one, and as each glass changes when piped. */
public final class TerminalView {
    private static final Duration FRAME_GAP = Duration.ofMillis(100);
    private static final int MOST_IN_PLACE = 4;
    /** The rows kept for "and 2 more" and the cursor. A redraw that scrolls would hide the first display. */
    private static final int SPARE_ROWS = 2;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final PrintStream out = System.out;
    private final boolean terminal = drawsInPlace();
    private final TerminalSize size = terminal ? TerminalSize.measure() : TerminalSize.UNKNOWN;
    private final Map<String, List<String>> printed = new HashMap<>();
    private final List<String> heading;
    private final String whenEmpty;

    public TerminalView(List<String> heading, String whenEmpty) {
        this.heading = heading;
        this.whenEmpty = whenEmpty;
    }

    public static boolean isTerminal() {
        return Optional.ofNullable(System.console()).filter(Console::isTerminal).isPresent();
    }

    static boolean drawsInPlace() {
        return isTerminal() && !"dumb".equals(System.getenv("TERM"));
    }

    /** Returns only when the output has been closed, as by head. */
    public int follow(Fleet fleet) throws InterruptedException {
        if (terminal) {
            out.print("\033[H\033[2J");
        } else {
            heading.forEach(out::println);
        }
        long seen = -1;
        while (!out.checkError()) {
            Fleet.Snapshot snapshot = fleet.await(seen, Duration.ofDays(1));
            seen = snapshot.revision();
            if (terminal) {
                redraw(snapshot);
            } else {
                printChanges(snapshot);
            }
            Thread.sleep(FRAME_GAP);
        }
        return 0;
    }

    private void redraw(Fleet.Snapshot snapshot) {
        List<String> lines = new ArrayList<>(heading);
        if (!snapshot.problem().isEmpty() || snapshot.members().isEmpty()) {
            lines.add(snapshot.problem().isEmpty() ? whenEmpty : Text.escape(snapshot.problem()));
        }
        int shown = 0;
        for (Member member : snapshot.members()) {
            List<String> box = box(member, System.getenv("NO_COLOR") == null);
            if (shown == MOST_IN_PLACE
                    || (shown > 0
                            && size.rowsLeft(Stream.concat(lines.stream(), box.stream())
                                            .toList())
                                    < SPARE_ROWS)) {
                lines.add("…and " + (snapshot.members().size() - shown)
                        + " more. Name one, pipe the output, or use lcd-agent console.");
                break;
            }
            lines.addAll(box);
            shown++;
        }
        out.print("\033[H" + String.join("\033[K\n", lines) + "\033[K\n\033[J");
        out.flush();
    }

    private void printChanges(Fleet.Snapshot snapshot) {
        for (Member member : snapshot.members()) {
            List<String> box = box(member, false);
            if (!box.equals(printed.put(member.id(), box))) {
                box.forEach(out::println);
            }
        }
        printed.keySet().retainAll(snapshot.members().stream().map(Member::id).collect(Collectors.toSet()));
    }

    public static List<String> box(Member member, boolean colored) {
        Status status = member.status();
        List<String> lines = new ArrayList<>();
        String detail = status == null || !member.isOnline() ? "" : status.detail();
        lines.add(member.id() + ": " + state(member) + (detail.isEmpty() ? "" : ". " + Text.escape(detail)));
        List<String> rows =
                member.screen() == null ? List.of() : member.screen().lines();
        if (!rows.isEmpty()) {
            String edge =
                    "─".repeat(rows.getFirst().codePointCount(0, rows.getFirst().length()));
            String paint = colored && status != null ? paint(status) : "";
            lines.add("┌" + edge + "┐");
            rows.forEach(row -> lines.add("│" + paint + cells(row) + (paint.isEmpty() ? "" : "\033[0m") + "│"));
            lines.add("└" + edge + "┘");
        }
        if (!member.refusals().isEmpty()) {
            Member.Refused last = member.refusals().getFirst();
            lines.add(Text.escape("Refused " + last.topic() + " at " + TIME.format(last.time()) + ": " + last.error()));
        }
        return lines;
    }

    public static String state(Member member) {
        Status status = member.status();
        if (!member.isOnline()) {
            return member.online() == null ? "availability unknown" : Topics.OFFLINE;
        }
        return status == null
                ? Topics.ONLINE
                : status.state().name().toLowerCase(Locale.ROOT) + (status.power() ? "" : ", switched off");
    }

    /** An emoji takes two columns in a terminal and one on the glass, so the next blank is dropped. */
    public static String cells(String row) {
        StringBuilder text = new StringBuilder();
        row.codePoints().forEach(c -> text.appendCodePoint(Text.isInvisible(c) ? '?' : c));
        for (long excess =
                        row.codePoints().filter(Character::isEmojiPresentation).count();
                excess > 0;
                excess--) {
            int padding = text.charAt(text.length() - 1) == ' ' ? text.length() - 1 : text.lastIndexOf("  ");
            if (padding >= 0) {
                text.deleteCharAt(padding);
            }
        }
        return text.toString();
    }

    private static String paint(Status status) {
        Color color = Color.named(status.color());
        int percent = status.backlight() ? Math.clamp(requireNonNullElse(status.brightness(), 100), 0, 100) : 0;
        return "\033[48;2;" + rgb(color.glass(false), color.glass(true), percent) + ";38;2;"
                + rgb(color.dot(false), color.dot(true), percent) + "m";
    }

    private static String rgb(int dark, int lit, int percent) {
        int rgb = Color.mix(dark, lit, percent, 100);
        return (rgb >> 16) + ";" + (rgb >> 8 & 0xFF) + ";" + (rgb & 0xFF);
    }
}
