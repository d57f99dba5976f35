package lcdagent.screen.layout;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;

/** A frame divided into screenfuls. Each is laid out only when it is asked for, so a long page costs no more to show. */
public final class Sheet {
    /** How many screenfuls are compared to tell whether a page is still the same page. */
    private static final int SCREENFULS_COMPARED = 8;

    private final Frame frame;
    private final Edits edits;
    private final SortedMap<String, Glyph> glyphs;
    private final Supplier<Layout> layouts;

    /** Where each screenful starts, and the last ends: among the text's characters, or else among the lines. */
    private final int[] bounds;

    private final int screenfuls;

    /**
     * @param glyphs the published ones, which the layouts draw with
     * @param layouts makes one for each use, since a layout remembers every character that it has seen
     */
    public Sheet(Frame frame, Edits edits, SortedMap<String, Glyph> glyphs, int rows, Supplier<Layout> layouts) {
        this.frame = frame;
        this.edits = edits;
        this.glyphs = glyphs;
        this.layouts = layouts;
        bounds = frame.text() != null ? divide(frame.text(), rows) : divide(frame.lines(), rows);
        int count = bounds.length - 1;
        if (count > 1) {
            // Blank lines at the end are not worth a turn on the glass.
            Layout layout = layouts.get();
            while (count > 1 && screenful(count - 1, layout).stream().allMatch(Row::isBlank)) {
                count--;
            }
        }
        screenfuls = count;
    }

    private static int[] divide(String text, int rows) {
        IntStream.Builder bounds = IntStream.builder().add(0);
        int lines = 0;
        for (int at = 1; at < text.length(); at++) {
            char before = text.charAt(at - 1);
            boolean startsLine = before == '\n' || (before == '\r' && text.charAt(at) != '\n');
            if (startsLine && ++lines % rows == 0) {
                bounds.add(at);
            }
        }
        return bounds.add(text.length()).build().toArray();
    }

    /** The halves of big digits stay in one screenful. */
    private static int[] divide(List<Line> lines, int rows) {
        IntStream.Builder bounds = IntStream.builder().add(0);
        int used = 0;
        for (int at = 0; at < lines.size(); at++) {
            int height = height(lines.get(at), rows);
            if (used + height > rows) {
                bounds.add(at);
                used = 0;
            }
            used += height;
        }
        return bounds.add(lines.size()).build().toArray();
    }

    private static int height(Line line, int rows) {
        return line.graphic() instanceof Graphic.Big ? Math.min(2, rows) : 1;
    }

    public Frame frame() {
        return frame;
    }

    public boolean isOf(Frame otherFrame, Edits otherEdits, SortedMap<String, Glyph> otherGlyphs) {
        return frame.equals(otherFrame) && edits.equals(otherEdits) && glyphs.equals(otherGlyphs);
    }

    public boolean isSameAs(Sheet other) {
        return isOf(other.frame, other.edits, other.glyphs);
    }

    public int screenfuls() {
        return screenfuls;
    }

    /** As many rows as the glass has. */
    public List<Row> screenful(int index) {
        return screenful(index, layouts.get());
    }

    private List<Row> screenful(int index, Layout layout) {
        List<Row> rows = frame.text() != null
                ? layout.text(frame, frame.text().substring(bounds[index], bounds[index + 1]), bounds.length == 2)
                : layout.lines(frame, frame.lines().subList(bounds[index], bounds[index + 1]));
        return layout.screenful(rows, index == 0 ? edits : Edits.NONE);
    }

    public boolean isBlank() {
        return screenfuls == 1 && screenful(0).stream().allMatch(Row::isBlank);
    }

    /** Whether at least half of the rows that have text keep their words. A shared heading is not enough. */
    public boolean resembles(Sheet other) {
        if (screenfuls != other.screenfuls) {
            return false;
        }
        int votes = 0;
        for (int index = 0; index < Math.min(screenfuls, SCREENFULS_COMPARED); index++) {
            List<Row> mine = screenful(index);
            List<Row> theirs = other.screenful(index);
            for (int row = 0; row < mine.size(); row++) {
                votes += mine.get(row).isBlank() ? 0 : mine.get(row).resembles(theirs.get(row)) ? 1 : -1;
            }
        }
        return votes >= 0;
    }
}
