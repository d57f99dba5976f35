package lcdagent.screen.layout;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;

/**
 * A page's frame, divided into screenfuls. A screenful is laid out only when it is needed, so a long page costs no more
 * to show than a short one.
 */
public final class Sheet {
    /**
     * How many screenfuls are compared to tell whether new content is an update of the old page or a different page.
     */
    private static final int SCREENFULS_COMPARED = 8;

    private final Frame frame;
    private final Edits edits;
    private final SortedMap<String, Glyph> glyphs;
    private final Supplier<Layout> layouts;

    /**
     * The index at which each screenful starts, and at which the last one ends. The indexes count characters if the
     * frame is running text, and lines otherwise.
     */
    private final int[] bounds;

    private final int screenfuls;

    /**
     * Divides a frame into screenfuls of this many rows.
     *
     * @param glyphs the published glyphs that the layouts draw with
     * @param layouts makes a new layout for each use, since a kept layout would remember every character it has seen
     */
    public Sheet(Frame frame, Edits edits, SortedMap<String, Glyph> glyphs, int rows, Supplier<Layout> layouts) {
        this.frame = frame;
        this.edits = edits;
        this.glyphs = glyphs;
        this.layouts = layouts;
        bounds = frame.text() != null ? divide(frame.text(), rows) : divide(frame.lines(), rows);
        int count = bounds.length - 1;
        if (count > 1) {
            // Blank screenfuls at the end of a page are dropped, so that they get no turn on the display.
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

    /** Returns the line at which each screenful starts. Both rows of a line of big digits stay in one screenful. */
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

    /** Lays out one screenful of the page, and returns exactly as many rows as the display has. */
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

    /**
     * Returns whether two pages look like versions of one page: at least half of the rows with text have the same
     * words.
     */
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
