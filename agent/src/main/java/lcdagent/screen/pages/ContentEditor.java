package lcdagent.screen.pages;

import static java.util.Objects.requireNonNullElse;

import java.util.function.UnaryOperator;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.layout.Edits;
import lcdagent.time.Now;

/** Applies the commands that change published pages and glyphs, and refuses those that do not fit the display. */
record ContentEditor(ContentSpec spec) {
    /**
     * The empty frame of a main page that was made only by {@code set/line} and {@code set/at}. A configured main page
     * shows under such edits.
     */
    static final Frame NO_FRAME = Frame.of();

    Content setPage(Content content, String name, Frame frame, Now now) {
        check(frame);
        return content.withPage(name, name.equals(Command.MAIN) && isBlank(frame) ? null : Page.of(frame, now));
    }

    Content deletePage(Content content, String name) {
        if (spec.pages().containsKey(name) && !content.pages().containsKey(name)) {
            throw new Refusal("the page " + Text.quote(name) + " comes from the configuration; remove it there");
        }
        return content.withPage(name, null);
    }

    Content setLine(Content content, int line, String text, Now now) {
        checkPosition(line, 1);
        return edit(content, edits -> edits.withLine(line, oneRow(text)), isBlank(text), now);
    }

    Content setAt(Content content, int line, int column, String text, Now now) {
        checkPosition(line, column);
        int columns = spec.geometry().columns();
        // The text is cut to four times the row's width and no shorter, since combining accents take no cell.
        Edits.Patch patch = new Edits.Patch(line, column, Text.shorten(Alphabet.clean(oneRow(text)), 4 * columns));
        Alphabet alphabet = spec.alphabet(content.glyphs());
        return edit(content, edits -> edits.withPatch(patch, alphabet, columns), isBlank(text), now);
    }

    private static String oneRow(String text) {
        return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
    }

    private Content edit(Content content, UnaryOperator<Edits> change, boolean erases, Now now) {
        Page main = requireNonNullElse(content.pages().get(Command.MAIN), Page.of(NO_FRAME, now));
        Page next = main.edited(change.apply(main.edits()), now);
        boolean empty = erases
                && !spec.pages().containsKey(Command.MAIN)
                && next.frame().cursor() == null
                && spec.sheet(next.frame(), next.edits(), content.glyphs()).isBlank();
        return content.withPage(Command.MAIN, empty ? null : next);
    }

    Content setGlyph(Content content, String name, Glyph glyph) {
        if (glyph.rows().size() > spec.font().rows()) {
            throw new Refusal("the glyph has " + glyph.rows().size() + " rows but this display's font has "
                    + spec.font().rows() + "; send fewer");
        }
        return content.withGlyph(name, glyph);
    }

    private static boolean isBlank(Frame frame) {
        return frame.cursor() == null
                && isBlank(requireNonNullElse(frame.text(), ""))
                && frame.lines().stream()
                        .allMatch(line -> line.graphic() == null && isBlank(line.text()) && isBlank(line.right()));
    }

    private static boolean isBlank(String text) {
        return Alphabet.clean(text).isBlank();
    }

    void check(Frame frame) {
        if (frame.cursor() != null) {
            checkPosition(frame.cursor().line(), frame.cursor().column());
        }
    }

    private void checkPosition(int line, int column) {
        checkRange("line", line, spec.geometry().rows());
        checkRange("column", column, spec.geometry().columns());
    }

    private void checkRange(String what, int position, int last) {
        if (position > last) {
            throw new Refusal(
                    what + " " + position + " is outside this " + spec.geometry() + " display; use 1 to " + last);
        }
    }
}
