package lcdagent.screen.pages;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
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
import lcdagent.screen.readings.Payload;
import lcdagent.screen.readings.PayloadScope;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration fixes about a display's content.
 *
 * @param pages always there, unless a published page of the same name covers one
 * @param glyphs a published glyph of the same name or character covers one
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
        /** Published pages follow, by name. */
        FILE
    }

    /** The placeholders that need no value. */
    public static final List<String> BUILT_IN = List.of("time", "date", "host", "ip");

    private static final int LARGE_PAYLOAD = 64 * 1024;

    /** Parsed JSON takes some twenty times its size, so the process works on one large payload at a time. */
    private static final Object LARGE_PAYLOAD_LOCK = new Object();

    /** What a payload means for each value of its source, by name. */
    public Map<String, Update> extract(Source source, byte[] bytes, Instant arrival) {
        if (bytes.length < LARGE_PAYLOAD) {
            return extract(source, scope(bytes, arrival));
        }
        synchronized (LARGE_PAYLOAD_LOCK) {
            PayloadScope scope = scope(bytes, arrival);
            scope.payload()
                    .readOnlyFor(values.stream()
                            .filter(value -> value.source().equals(source))
                            .toList());
            return extract(source, scope);
        }
    }

    private Map<String, Update> extract(Source source, PayloadScope scope) {
        return updates(
                source,
                value -> source instanceof Source.Polled ? answered(value.extract(scope)) : value.extract(scope));
    }

    PayloadScope scope(byte[] bytes, Instant arrival) {
        return new PayloadScope(new Payload(bytes), arrival, formats.zone(), formats.locale());
    }

    /** A topic may carry messages about other things, but an answer to a poll that lacks the field is trouble. */
    private static Update answered(Update update) {
        String lack =
                update instanceof Update.Unrelated unrelated ? unrelated.hint().get() : "";
        return lack.isEmpty() ? update : new Update.Ignored(lack);
    }

    /** What a source's failure means for each of its values, by name. */
    public Map<String, Update> failure(Source source, String reason) {
        return updates(source, _ -> new Update.Failed(reason));
    }

    private Map<String, Update> updates(Source source, Function<Value, Update> meaning) {
        Map<String, Update> updates = HashMap.newHashMap(values.size());
        for (Value value : values) {
            if (value.source().equals(source)) {
                updates.put(value.name(), meaning.apply(value));
            }
        }
        return updates;
    }

    /** The values that the other lacks, or defines in another way. */
    public List<Value> valuesNotIn(ContentSpec other) {
        Set<String> others = other.values.stream().map(Value::identity).collect(Collectors.toSet());
        return values.stream()
                .filter(value -> !others.contains(value.identity()))
                .toList();
    }

    /** The order in which pages take turns. */
    public Comparator<String> turnOrder() {
        if (pageOrder == PageOrder.NAME) {
            return Comparator.naturalOrder();
        }
        Map<String, Integer> places = new HashMap<>();
        pages.keySet().forEach(name -> places.put(name, places.size()));
        return Comparator.<String>comparingInt(name -> places.getOrDefault(name, places.size()))
                .thenComparing(Comparator.naturalOrder());
    }

    /** Whether the two name the same pages and draw alike. A reload never changes the size or the font. */
    boolean playsLike(ContentSpec other) {
        return pages.keySet().equals(other.pages.keySet())
                && rom.equals(other.rom)
                && scroll.equals(other.scroll)
                && glyphs.equals(other.glyphs);
    }

    @Nullable
    Value value(String name) {
        for (Value value : values) {
            if (value.name().equals(name)) {
                return value;
            }
        }
        return null;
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
