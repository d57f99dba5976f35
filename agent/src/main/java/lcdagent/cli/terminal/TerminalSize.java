package lcdagent.cli.terminal;

import java.util.ArrayList;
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

    /** Breaks long lines between words. A line of a drawn frame is cut instead, so that the frame keeps its shape. */
    List<String> wrap(List<String> lines) {
        List<String> wrapped = new ArrayList<>();
        for (String line : lines) {
            String rest = line.matches("[┌│├└].*") ? clip(line) : line;
            for (String head = clip(rest); head.length() < rest.length(); head = clip(rest)) {
                int space = rest.lastIndexOf(' ', head.length());
                wrapped.add(space > 0 ? rest.substring(0, space) : head);
                rest = rest.substring(space > 0 ? space + 1 : head.length());
            }
            wrapped.add(rest);
        }
        return wrapped;
    }

    /** As much of the line as fits a row, and at least one character. */
    String clip(String line) {
        int end = 0;
        for (long used = 0; end < line.length(); end = line.offsetByCodePoints(end, 1)) {
            int c = line.codePointAt(end);
            used += Character.isEmojiPresentation(c) || Character.isIdeographic(c) ? 2 : 1;
            if (used > columns && end > 0) {
                break;
            }
        }
        return line.substring(0, end);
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
