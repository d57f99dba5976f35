package lcdagent.screen.pages;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.screen.charset.Alphabet;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Layout;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.layout.Sheet;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.Formats;
import lcdagent.screen.values.ValuesSpec;

/**
 * What the configuration says of a display's size, font, values and pages.
 *
 * @param pages the configured pages. A published page of the same name covers a configured one.
 * @param glyphs the configured glyphs. A published glyph of the same name or character covers a configured one.
 */
public record ContentSpec(
        Geometry geometry,
        Font font,
        Rom rom,
        Scroll scroll,
        List<Value> values,
        Map<String, PageTemplate> pages,
        PageOrder pageOrder,
        Map<String, Glyph> glyphs,
        Formats formats) {

    public enum PageOrder {
        NAME,
        /** Configured pages take turns in the order of the file. Published pages follow them, sorted by name. */
        FILE
    }

    /** Returns a copy with this page in place of all the configured ones. */
    public ContentSpec withOnly(PageTemplate page) {
        return new ContentSpec(geometry, font, rom, scroll, values, Map.of("only", page), pageOrder, glyphs, formats);
    }

    public ValuesSpec valuesSpec() {
        return new ValuesSpec(values, formats);
    }

    /** Returns the comparator that sorts page names into the order in which the pages take turns. */
    public Comparator<String> turnOrder() {
        if (pageOrder == PageOrder.NAME) {
            return Comparator.naturalOrder();
        }
        Map<String, Integer> places = new HashMap<>();
        pages.keySet().forEach(name -> places.put(name, places.size()));
        return Comparator.<String>comparingInt(name -> places.getOrDefault(name, places.size()))
                .thenComparing(Comparator.naturalOrder());
    }

    /**
     * Returns whether both configurations name the same pages and draw alike, so that a page's turn can go on after a
     * reload.
     */
    public boolean playsLike(ContentSpec other) {
        return pages.keySet().equals(other.pages.keySet())
                && geometry == other.geometry
                && font == other.font
                && rom.equals(other.rom)
                && scroll.equals(other.scroll)
                && glyphs.equals(other.glyphs);
    }

    Alphabet alphabet(SortedMap<String, Glyph> published) {
        Map<String, Glyph> all = new LinkedHashMap<>(glyphs);
        all.keySet().removeAll(published.keySet());
        all.putAll(published);
        return new Alphabet(rom, font, all.values());
    }

    public Sheet sheet(Frame frame, Edits edits, SortedMap<String, Glyph> published) {
        return new Sheet(
                frame,
                edits,
                published,
                geometry.rows(),
                () -> new Layout(geometry.columns(), geometry.rows(), alphabet(published)));
    }
}
