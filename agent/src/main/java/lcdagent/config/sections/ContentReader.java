package lcdagent.config.sections;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.KnownValues;
import lcdagent.config.parsing.ParseContext;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Spellings;
import lcdagent.config.parsing.Types;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Command;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.PageTemplate;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.Formats;

/** Reads the content that is configured for a display: its values, pages, glyphs and scrolling speed. */
public record ContentReader(Section display) {
    private static final KeyTable GLYPH = new KeyTable("A glyph");
    private static final ConfigKey<String> CHAR = GLYPH.live(
                    "char",
                    Types.scalar(
                            "one character",
                            entry -> glyph(entry, entry.text(), List.of(0)).character()),
                    "The character that is drawn with this shape.")
            .required("♨");
    private static final ConfigKey<List<Integer>> ROWS = GLYPH.live(
                    "rows",
                    Types.scalar("five dots, or 0 to 31", ContentReader::dotRow).sequence(),
                    "The rows from the top, such as `\".#.#.\"`. There may be as many as the font has.")
            .required("[\".#.#.\", \"#####\"]");

    public static final KeyTable KEYS = new KeyTable("Content");
    static final ConfigKey<Map<String, Value>> VALUES = KEYS.live(
                    "values", ValueReader.TYPE.named(), "The [readings](sources.md) that pages may show.")
            .orElse("{}");
    private static final ConfigKey<Map<String, PageTemplate>> PAGES = KEYS.live(
                    "pages", PageReader.TYPE.named(), "The [pages](templates.md) that it shows in turn.")
            .orElse("{}")
            .mistakenAs(
                    "lines|text",
                    "what to show goes under pages, as in pages: {main: {lines: [Hello]}}, and the number of rows in size: 20x4");
    private static final ConfigKey<ContentSpec.PageOrder> PAGE_ORDER = KEYS.live(
                    "page_order",
                    Types.choice(ContentSpec.PageOrder.class),
                    "Pages take turns in the order of their names, or with `file` as they stand here, before any published ones.")
            .orElse("name");
    private static final ConfigKey<Duration> PAGE_DURATION = KEYS.live(
                    "page_duration", Types.time(0.05), "The `duration` of each configured page that gives none.")
            .orElse(Frame.DEFAULT_DURATION.toSeconds());
    private static final ConfigKey<Map<String, Section>> GLYPHS = KEYS.live(
                    "glyphs", GLYPH.section().named(), "Shapes of your own for characters.")
            .orElse("{}");
    private static final ConfigKey<Duration> SCROLL_STEP = KEYS.live(
            "scroll_step",
            Types.time(0.05),
            "The time between the steps of a scrolling row. The default is 0.4, or what the `module` needs.");
    private static final ConfigKey<Duration> SCROLL_PAUSE = KEYS.live(
                    "scroll_pause", Types.time(0), "The extra rest at each end of a scrolling row.")
            .orElse(1);

    /**
     * Reads a display's values and then its pages ahead of its other keys, because templates and actions in those other
     * keys refer to values and pages by name.
     */
    public void declareNames() {
        ParseContext context = display.context();
        display.check(() -> {
            if (display.has(VALUES) && display.place(VALUES).isMapping()) {
                context.valueNames = display.place(VALUES).mapping().keySet();
            }
        });
        display.check(() -> context.setKnownValues(KnownValues.of(values())));
        display.check(() -> context.pageDuration = display.get(PAGE_DURATION));
        display.check(() -> context.pageNames = display.get(PAGES).keySet());
    }

    private List<Value> values() {
        return List.copyOf(display.get(VALUES).values());
    }

    public void checkCursors(Geometry geometry) {
        display.get(PAGES).forEach((name, page) -> {
            Cursor cursor = page.frame().cursor();
            if (cursor != null && (cursor.line() > geometry.rows() || cursor.column() > geometry.columns())) {
                Entry place = requireNonNull(display.place(PAGES).mapping().get(name));
                place.mapping()
                        .getOrDefault("cursor", place)
                        .report("the cursor is outside this " + geometry + " display; move it");
            }
        });
    }

    public Map<String, Glyph> glyphs(Font font) {
        Map<String, Glyph> glyphs = new TreeMap<>();
        display.get(GLYPHS)
                .forEach((name, glyph) -> glyph.check(() -> {
                    glyph.check(() -> Command.checkName(name));
                    if (glyph.get(ROWS).size() > font.rows()) {
                        throw glyph.place(ROWS).error("this display's font has " + font.rows() + " rows; give no more");
                    }
                    glyphs.put(name, glyph(glyph.place(ROWS), glyph.get(CHAR), glyph.get(ROWS)));
                }));
        return glyphs;
    }

    public ContentSpec read(
            Geometry geometry, Font font, Rom rom, int fallMillis, Map<String, Glyph> glyphs, Formats formats) {
        // A scroll step must last longer than the LCD's pixels take to fade, or the moving text smears.
        Duration step = display.find(SCROLL_STEP).orElse(Duration.ofMillis(Math.max(250, fallMillis + 50)));
        Scroll scroll = new Scroll(display.get(SCROLL_PAUSE).toNanos(), step.toNanos());
        ParseContext context = display.context();
        List<Value> values = Stream.concat(
                        values().stream()
                                .map(value -> context.valuesWorkedOn.contains(value.name()) ? value.workedOn() : value),
                        context.entities.stream().map(EntityFunctions::valueFor))
                .toList();
        return new ContentSpec(
                geometry, font, rom, scroll, values, display.get(PAGES), display.get(PAGE_ORDER), glyphs, formats);
    }

    private static Glyph glyph(Entry place, String character, List<Integer> rows) {
        try {
            return new Glyph(character, rows);
        } catch (Refusal refusal) {
            throw place.error(refusal.reason());
        }
    }

    private static int dotRow(Entry entry) {
        String row = Spellings.dotRow(entry.text());
        if (row.matches("[.#01]{5}")) {
            return Integer.parseInt(row.replace('.', '0').replace('#', '1'), 2);
        }
        double number = Readings.number(row).orElse(-1);
        if (number != (int) number || number < 0 || number > 31) {
            throw entry.errorExpecting("five dots such as \"..#..\", or a number from 0 to 31");
        }
        return (int) number;
    }
}
