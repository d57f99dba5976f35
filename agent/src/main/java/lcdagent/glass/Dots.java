package lcdagent.glass;

import java.util.List;
import java.util.stream.IntStream;

/** A shape five dots wide and up to twelve high, with the top row in the lowest bits. */
public record Dots(long bits) {
    public static Dots of(List<Integer> rows) {
        long bits = 0;
        for (int row = 0; row < rows.size(); row++) {
            bits |= (long) rows.get(row) << (5 * row);
        }
        return new Dots(bits);
    }

    /** From rows such as {@code "..#.."}. */
    public static Dots parse(List<String> rows) {
        return of(rows.stream()
                .map(row -> Integer.parseInt(row.replace('.', '0').replace('#', '1'), 2))
                .toList());
    }

    /** 0 to 31, with 16 the leftmost dot. */
    public int row(int row) {
        return (int) (bits >> (5 * row)) & 31;
    }

    public List<Integer> rows(int count) {
        return IntStream.range(0, count).mapToObj(this::row).toList();
    }

    public Dots down() {
        return new Dots(bits << 5);
    }
}
