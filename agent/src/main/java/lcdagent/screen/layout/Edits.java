package lcdagent.screen.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import lcdagent.screen.charset.Alphabet;

/** The text that {@code set/line} and {@code set/at} have written over a page. Lines and columns count from 1. */
public record Edits(Map<Integer, String> lines, List<Patch> patches) {
    public static final Edits NONE = new Edits(Map.of(), List.of());

    public record Patch(int line, int column, String text) {}

    public Edits {
        lines = Map.copyOf(lines);
        patches = List.copyOf(patches);
    }

    /** Returns the number of each line that has been written on, in order. */
    public List<Integer> editedLines() {
        Set<Integer> numbers = new TreeSet<>(lines.keySet());
        patches.forEach(patch -> numbers.add(patch.line()));
        return List.copyOf(numbers);
    }

    public Edits withLine(int line, String text) {
        Map<Integer, String> more = new HashMap<>(lines);
        more.put(line, text);
        return new Edits(
                more, patches.stream().filter(patch -> patch.line() != line).toList());
    }

    /**
     * Adds a text from {@code set/at}. Older texts that the new one fully covers are dropped, so the list stays short.
     */
    public Edits withPatch(Patch patch, Alphabet alphabet, int columns) {
        Function<Patch, Integer> end = it ->
                Math.min(columns + 1, it.column() + alphabet.cells(it.text()).size());
        int covered = end.apply(patch);
        List<Patch> more = new ArrayList<>(patches);
        more.removeIf(old -> old.line() == patch.line() && old.column() >= patch.column() && end.apply(old) <= covered);
        more.add(patch);
        return new Edits(lines, more);
    }
}
