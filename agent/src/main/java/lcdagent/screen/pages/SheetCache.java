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

/**
 * Caches each page as it was last filled in and divided into screenfuls, so that redrawing a long page is cheap. A reload
 * replaces the cache.
 */
final class SheetCache {
    /** The cache key of the notification that is showing. No page can have this name. */
    static final String NOTIFICATION = "/notification";

    private record Kept(PageTemplate page, TemplateInputs.Memo<Frame> filled, Sheet sheet) {}

    private final ContentSpec spec;
    private final Map<String, Kept> kept = new HashMap<>();

    SheetCache(ContentSpec spec) {
        this.spec = spec;
    }

    /**
     * Returns a page filled in and divided into screenfuls. The cached result is reused while its inputs are unchanged.
     */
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
