package lcdagent.screen.pages;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Sheet;
import lcdagent.screen.values.Resolver;
import lcdagent.screen.values.TemplateInputs;

/** Each page as it was last filled in and divided, so that a turn or a redraw costs nothing by the page's size. */
final class SheetCache {
    /** The name under which the showing notification is kept. No page can have it. */
    static final String NOTIFICATION = "/notification";

    private record Kept(PageTemplate page, TemplateInputs.Memo<Frame> filled, Sheet sheet) {}

    private final ContentSpec spec;
    private final Map<String, Kept> kept = new HashMap<>();

    SheetCache(ContentSpec spec) {
        this.spec = spec;
    }

    /** The same sheet for as long as all that it is made from stays the same. */
    Sheet sheet(String name, PageTemplate page, Edits edits, SortedMap<String, Glyph> glyphs, Resolver resolver) {
        Kept last = kept.get(name);
        TemplateInputs.Memo<Frame> filled =
                resolver.fillPage(page::fill, last != null && last.page().equals(page) ? last.filled() : null);
        Sheet sheet = last != null && last.sheet().isOf(filled.result(), edits, glyphs)
                ? last.sheet()
                : spec.sheet(filled.result(), edits, glyphs);
        kept.put(name, new Kept(page, filled, sheet));
        return sheet;
    }

    void keep(Predicate<String> exists) {
        kept.keySet().removeIf(name -> !name.equals(NOTIFICATION) && !exists.test(name));
    }
}
