package lcdagent.config.sections;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Spellings;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.PhraseReader;
import lcdagent.protocol.Align;
import lcdagent.protocol.Command;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Overflow;
import lcdagent.protocol.Readings;
import lcdagent.screen.pages.LineTemplate;
import lcdagent.screen.pages.PageTemplate;
import lcdagent.screen.values.Phrase;

/**
 * Reads one entry of {@code pages}. A configured page has the same keys as a page that is sent over MQTT, and accepts
 * the same numbers and flags.
 */
final class PageReader {
    private static final KeyTable CURSOR_KEYS = new KeyTable("A cursor");
    private static final ConfigKey<Integer> LINE =
            CURSOR_KEYS.live("line", whole(1), "Its row, from 1.").required("1");
    private static final ConfigKey<Integer> COLUMN =
            CURSOR_KEYS.live("column", whole(1), "Its column, from 1.").required("1");
    private static final ConfigKey<Cursor.Style> STYLE = CURSOR_KEYS
            .live("style", Types.choice(Cursor.Style.class), "How it is drawn.")
            .orElse("underline");

    private static final KeyTable KEYS = new KeyTable("A page");
    private static final ConfigKey<Entry> TEXT = KEYS.live("text", LineReader.PART, "Running text, which is wrapped.");
    private static final ConfigKey<List<Section>> LINES = KEYS.live(
                    "lines", LineReader.TYPE.sequence(), "In place of `text`, an entry for each row.")
            .example("[Hello]");
    private static final ConfigKey<Align> ALIGN = KEYS.live(
                    "align", Types.choice(Align.class), "Where text stands in its row.")
            .orElse("left");
    private static final ConfigKey<Overflow> OVERFLOW = KEYS.live(
            "overflow",
            Types.choice(Overflow.class),
            "What a row that is too long does. Either keeps `text` from wrapping.");
    private static final ConfigKey<Duration> DURATION = KEYS.live(
            "duration",
            Type.of(new Shape.Range("a time from 0.05 s", 0, Integer.MAX_VALUE), PageReader::duration),
            "How long each screenful shows in a turn. The default is the display's `page_duration`.");
    private static final ConfigKey<Integer> PRIORITY = KEYS.live(
                    "priority", whole(Integer.MIN_VALUE), "Only the pages of the highest priority are shown.")
            .orElse(0);
    private static final ConfigKey<Boolean> HOLD = KEYS.live(
                    "hold", LineReader.FLAG, "It matters only in a notification.")
            .unlisted()
            .orElse(false);
    private static final ConfigKey<Cursor> CURSOR = KEYS.live(
            "cursor",
            CURSOR_KEYS.section().map(it -> new Cursor(it.get(LINE), it.get(COLUMN), it.get(STYLE))),
            "Shows the controller's own cursor.");
    private static final ConfigKey<Boolean> EXPAND = KEYS.live(
                    "expand", LineReader.FLAG, "`false` shows every brace as it is typed.")
            .orElse(true);
    private static final ConfigKey<String> REF =
            KEYS.live("ref", Types.TEXT, "It matters only in a message.").unlisted();
    private static final ConfigKey<Entry> BLINK =
            KEYS.live("blink", LineReader.SWITCH, "Flashes every row.").orElse(false);
    private static final ConfigKey<Phrase> WHEN = KEYS.live(
            "when",
            PhraseReader.CONDITION,
            "The page takes its turn [only while this is true](templates.md#show-a-page-only-when-something-happens).");

    /** The shape of a page that is written out with its keys. */
    static final Shape.Mapping MAPPING = new Shape.Mapping(KEYS);

    static {
        KEYS.live(
                        "lifetime",
                        Types.scalar("nothing", entry -> {
                            throw entry.error(
                                    "a configured page never goes; remove lifetime, or give its values stale_after");
                        }),
                        "Only a published page can have one.")
                .unlisted();
    }

    /**
     * The type of one configured page. A page with a mistake is replaced by a blank page, so that the other pages are
     * still checked against the display.
     */
    static final Type<PageTemplate> TYPE = Type.of(
            new Shape.Either(new Shape.Either(TEXT.type.shape(), LINES.type.shape()), MAPPING),
            entry -> entry.attempt(() -> read(section(entry))).orElse(() -> PageTemplate.of(Frame.of())));

    private PageReader() {}

    /**
     * Expands the short forms of a page: plain text stands for the page's {@code text} key, and a list stands for its
     * {@code lines} key.
     */
    private static Section section(Entry entry) {
        return entry.isList()
                ? new Section(entry, KEYS, Map.of(LINES.name, entry.under(LINES.name))).readAll()
                : LineReader.section(entry.asText(), KEYS, TEXT);
    }

    private static PageTemplate read(Section page) {
        page.check(() -> Command.checkName(page.place().name()));
        boolean expand = page.find(EXPAND).orElse(!page.hasEvenIfEmpty(EXPAND));
        LineReader reader = new LineReader(expand);
        Supplier<Phrase> blink = page.attempt(() -> reader.flag(page.get(BLINK)));
        if (page.oneOf(TEXT, LINES).orElseThrow(() -> page.place().error("a page needs text or lines; add one"))
                == TEXT) {
            Phrase text = page.find(TEXT).map(reader::text).orElse(null);
            return page(page, expand, new PageTemplate.PageText(text, List.of(), blink.get()));
        }
        List<LineTemplate> lines = Section.each(page.get(LINES), reader::line);
        if (lines.size() > Limits.LINES) {
            throw page.place(LINES).error("a page holds at most " + Limits.LINES + " lines; split it");
        }
        if (lines.stream().mapToInt(LineReader::sparkValues).sum() > Limits.SPARK_VALUES) {
            throw page.place(LINES)
                    .error("a page's sparklines hold at most " + Limits.SPARK_VALUES + " values; split it");
        }
        return page(page, expand, new PageTemplate.PageText(null, lines, blink.get()));
    }

    private static PageTemplate page(Section page, boolean expand, PageTemplate.PageText body) {
        Frame settings = new Frame(
                null,
                List.of(),
                page.get(ALIGN),
                page.find(OVERFLOW).orElse(null),
                page.find(DURATION).orElse(page.context().pageDuration),
                null,
                page.get(PRIORITY),
                page.get(HOLD),
                page.find(CURSOR).orElse(null),
                expand,
                page.find(REF).orElse(null));
        return new PageTemplate(settings, body, page.find(WHEN).orElse(null));
    }

    private static Duration duration(Entry entry) {
        double seconds =
                Readings.number(Spellings.seconds(entry.text())).orElseThrow(() -> entry.errorExpecting(Types.TIMES));
        Duration time = Duration.ofMillis(Math.round(seconds * 1000));
        if (time.toMillis() < 50 || time.compareTo(Duration.ofDays(3650)) > 0) {
            throw entry.errorExpecting("a time from 0.05 seconds to 3650 days");
        }
        return time;
    }

    private static Type<Integer> whole(int least) {
        String words = "a whole number" + (least > 0 ? " from " + least : "");
        return Type.of(new Shape.Range(words, least, Integer.MAX_VALUE), entry -> {
            double number = Readings.number(entry.text()).orElse(Double.NaN);
            if (number != (int) number || number < least) {
                throw entry.errorExpecting(words);
            }
            return (int) number;
        });
    }
}
