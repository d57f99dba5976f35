package lcdagent.cli.terminal;

import java.util.List;

/** The room in a terminal. */
public record TerminalSize(int rows, int columns) {
    public static final TerminalSize UNKNOWN = new TerminalSize(Integer.MAX_VALUE, Integer.MAX_VALUE);

    public static TerminalSize measure() {
        return parse(Programs.output("stty", "size").orElse(""));
    }

    /** Reads the output of {@code stty size}. A serial console gives "0 0". */
    static TerminalSize parse(String text) {
        String[] parts = text.split(" ", -1);
        return text.matches("[1-9]\\d{0,4} [1-9]\\d{0,4}")
                ? new TerminalSize(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]))
                : UNKNOWN;
    }

    /** The rows that are left below these lines, which may wrap and may have colour codes. */
    public int rowsLeft(List<String> lines) {
        return rows
                - lines.stream()
                        .mapToInt(line -> line.replaceAll("\033\\[[\\d;]*m", "").length())
                        .map(length -> Math.max(1, Math.ceilDiv(length, columns)))
                        .sum();
    }
}
