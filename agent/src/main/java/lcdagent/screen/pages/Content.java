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
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** The pages, glyphs and light settings that were published to a display. They are saved, and outlast a restart. */
public record Content(
        Map<String, Page> pages, SortedMap<String, Glyph> glyphs, boolean backlight, Dimming dimming, boolean power) {
    public static final Content EMPTY = new Content(Map.of(), Collections.emptySortedMap(), true, Dimming.NONE, true);

    public Content withPages(Map<String, Page> next) {
        return new Content(Map.copyOf(next), glyphs, backlight, dimming, power);
    }

    Content withSwitches(boolean nextBacklight, boolean nextPower) {
        return new Content(pages, glyphs, nextBacklight, dimming, nextPower);
    }

    Content withDimming(Dimming next) {
        return new Content(pages, glyphs, backlight, next, power);
    }

    /** Returns whether this content equals the other, apart from when their pages expire. */
    public boolean looksLike(Content other) {
        return pages.keySet().equals(other.pages.keySet())
                && pages.entrySet().stream().allMatch(page -> page.getValue().looksLike(other.pages.get(page.getKey())))
                && withPages(Map.of()).equals(other.withPages(Map.of()));
    }

    /**
     * Returns whether a page, a line or a glyph has been removed since the earlier content. A page that expired does
     * not count.
     */
    public boolean lacksSomethingOf(Content earlier, Now now) {
        return !glyphs.keySet().containsAll(earlier.glyphs.keySet())
                || earlier.pages.entrySet().stream()
                        .anyMatch(old -> old.getValue().expires() > now.nanos()
                                && old.getValue().isRemovedOrBlankedIn(pages.get(old.getKey())));
    }

    /** Returns the content with the named page set, or deleted if the page is null. */
    Content withPage(String name, @Nullable Page page) {
        Map<String, Page> next = new HashMap<>(pages);
        next.compute(name, (_, _) -> page);
        checkRoom(next.size() - (next.containsKey(Command.MAIN) ? 1 : 0), Limits.PAGES, "pages");
        return withPages(next);
    }

    /** Returns the content with the named glyph set, or deleted if the glyph is null. */
    Content withGlyph(String name, @Nullable Glyph glyph) {
        SortedMap<String, Glyph> next = new TreeMap<>(glyphs);
        next.compute(name, (_, _) -> glyph);
        checkRoom(next.size(), Limits.GLYPHS, "glyphs");
        return new Content(pages, Collections.unmodifiableSortedMap(next), backlight, dimming, power);
    }

    private static void checkRoom(int count, int most, String what) {
        if (count > most) {
            throw new Refusal("there are already " + most + " " + what + "; delete one by sending it an empty payload");
        }
    }
}
