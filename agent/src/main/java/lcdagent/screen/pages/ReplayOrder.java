package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;

/**
 * The retained messages of one connection. A broker replays them in any order; applying each and then again those that
 * belong after it gives the same scene as the fixed order would.
 */
public final class ReplayOrder {
    /** Messages with the same target overwrite each other. The source counts groups first and the display's id last. */
    private record Entry(String target, int kind, int line, int column, int source, Command command) {}

    private static final Comparator<Entry> ORDER = Comparator.comparingInt(Entry::kind)
            .thenComparingInt(Entry::line)
            .thenComparingInt(Entry::column)
            .thenComparingInt(Entry::source);
    private static final int MOST_ENTRIES = 1024;

    private final List<Entry> entries = new ArrayList<>();

    /** Whether a command describes a state, as opposed to an event, which is ignored when retained. */
    public static boolean isState(Command command) {
        return !(command instanceof Command.Notify || command instanceof Command.Action);
    }

    public Scene apply(PageScheduler director, Scene before, Command command, int source, Now now) {
        Scene scene = director.apply(before, command, now);
        Entry entry = entry(command, source);
        for (Entry later : entries.stream()
                .filter(other -> other.target().equals(entry.target()) && ORDER.compare(other, entry) > 0)
                .sorted(ORDER)
                .toList()) {
            scene = director.apply(scene, later.command(), now);
        }
        if (entries.size() < MOST_ENTRIES) {
            entries.add(entry);
        }
        return scene;
    }

    public void end() {
        entries.clear();
    }

    private static Entry entry(Command command, int source) {
        String main = "page/" + Command.MAIN;
        return switch (command) {
            case Command.SetText _ -> new Entry(main, 0, 0, 0, source, command);
            case Command.SetFrame _ -> new Entry(main, 1, 0, 0, source, command);
            case Command.SetLine set -> new Entry(main, 3, set.line(), 0, source, command);
            case Command.SetAt set -> new Entry(main, 4, set.line(), set.column(), source, command);
            default -> new Entry(Codec.encode(command).topic(), 2, 0, 0, source, command);
        };
    }
}
