package lcdagent.messaging.retained;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
import org.jspecify.annotations.Nullable;

/**
 * Puts one connection's retained messages in a fixed order. A broker replays them in any order, so after each one, the
 * earlier arrivals that sort after it are applied again.
 */
final class ReplayOrder {
    /** Messages with the same target overwrite each other. The source counts groups first and the display's id last. */
    private record Entry(String target, int kind, int line, int column, int source, Command command) {}

    private static final Comparator<Entry> ORDER = Comparator.comparingInt(Entry::kind)
            .thenComparingInt(Entry::line)
            .thenComparingInt(Entry::column)
            .thenComparingInt(Entry::source);
    private static final int MOST_ENTRIES = 1024;

    private static final int MOST_LIVE_TOPICS = 64;

    private final List<Entry> entries = new ArrayList<>();

    /** The last live message on each topic, oldest first; null after a clear, or once there are too many to apply again. */
    private @Nullable LinkedHashMap<String, Command> live = new LinkedHashMap<>();

    void apply(Command command, int source, Consumer<List<Command>> apply) {
        Entry entry = entry(command, source);
        Stream<Entry> later = entries.stream()
                .filter(other -> other.target().equals(entry.target()) && ORDER.compare(other, entry) > 0)
                .sorted(ORDER);
        apply.accept(Stream.concat(Stream.of(entry), later).map(Entry::command).toList());
        if (entries.size() < MOST_ENTRIES) {
            entries.add(entry);
        }
    }

    /** Applies a late replay, then again the live messages that overtook it. False if those are no longer known. */
    boolean applyLate(Command command, int source, Consumer<List<Command>> apply) {
        if (live == null) {
            return false;
        }
        String target = entry(command, source).target();
        Stream<Command> newer =
                live.values().stream().filter(other -> entry(other, 0).target().equals(target));
        apply(
                command,
                source,
                replays -> apply.accept(Stream.concat(replays.stream(), newer).toList()));
        return true;
    }

    /** Takes a live message that set a state, or cleared. */
    void live(String topic, Command command) {
        entries.clear();
        if (live != null) {
            live.putLast(topic, command);
            live = command == Command.Action.CLEAR || live.size() > MOST_LIVE_TOPICS ? null : live;
        }
    }

    void newSession() {
        entries.clear();
        live = new LinkedHashMap<>();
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
