package lcdagent.screen.layout;

import java.util.ArrayList;
import java.util.List;
import lcdagent.screen.charset.Cell;

/** Breaks text between words, and inside a word only if it is longer than a row. */
final class Wrap {
    private Wrap() {}

    /** Wraps a text into rows. Wrapping stops early once there are more rows than the limit. */
    static List<List<Cell>> rows(List<Cell> text, int columns, int limit) {
        List<List<Cell>> rows = new ArrayList<>();
        int start = 0;
        do {
            int end = Math.min(text.size(), start + columns);
            if (end < text.size()) {
                int wordEnd = end;
                while (wordEnd > start && !(isBlank(text, wordEnd) && !isBlank(text, wordEnd - 1))) {
                    wordEnd--;
                }
                end = wordEnd > start ? wordEnd : end;
            }
            rows.add(text.subList(start, end));
            start = end;
            while (start < text.size() && isBlank(text, start)) {
                start++;
            }
        } while (start < text.size() && rows.size() <= limit);
        return rows;
    }

    private static boolean isBlank(List<Cell> text, int at) {
        return text.get(at).equals(Cell.BLANK);
    }
}
