package lcdagent.screen.pages;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import lcdagent.protocol.Command;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/** What has been published and outlasts a restart. */
public record Content(Map<String, Page> pages, SortedMap<String, Glyph> glyphs, boolean backlight, boolean power) {
    public static final Content EMPTY = new Content(Map.of(), Collections.emptySortedMap(), true, true);

    Content withPages(Map<String, Page> next) {
        return new Content(Map.copyOf(next), glyphs, backlight, power);
    }

    /** Null deletes. */
    Content withPage(String name, @Nullable Page page) {
        Map<String, Page> next = new HashMap<>(pages);
        next.compute(name, (_, _) -> page);
        if (next.size() - (next.containsKey(Command.MAIN) ? 1 : 0) > Limits.PAGES) {
            throw new Refusal(
                    "there are already " + Limits.PAGES + " pages; delete one by sending it an empty payload");
        }
        return withPages(next);
    }

    /** Null deletes. */
    Content withGlyph(String name, @Nullable Glyph glyph) {
        SortedMap<String, Glyph> next = new TreeMap<>(glyphs);
        next.compute(name, (_, _) -> glyph);
        if (next.size() > Limits.GLYPHS) {
            throw new Refusal(
                    "there are already " + Limits.GLYPHS + " glyphs; delete one by sending it an empty payload");
        }
        return new Content(pages, Collections.unmodifiableSortedMap(next), backlight, power);
    }
}
