package lcdagent.config.sections;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.MistakeException;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.parsing.UnknownKeys;
import lcdagent.config.templates.PhraseReader;
import lcdagent.protocol.Align;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Overflow;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.LineTemplate;
import lcdagent.screen.values.Phrase;
import lcdagent.template.Template;

/**
 * Reads the lines of a configured page. If the page has {@code expand: false}, templates and placeholders in its lines
 * are plain text.
 */
record LineReader(boolean expand) {
    /**
     * The texts of a line are kept as unparsed YAML at first, because the page's {@code expand} key decides whether
     * they are templates.
     */
    static final Type<Entry> PART = part("text or a template");

    static final Type<Entry> SWITCH = part("`true`, `false` or a template");
    private static final Type<Entry> NUMBER = part("a number or a template");

    /**
     * A true-or-false value in a page. The numbers 1 and 0 are accepted too, as they are in a page that is sent over
     * MQTT.
     */
    static final Type<Boolean> FLAG =
            Types.scalar("`true` or `false`", entry -> switch (entry.text().strip()) {
                case "1" -> true;
                case "0" -> false;
                default -> Types.FLAG.read(entry);
            });

    private static final KeyTable KEYS = new KeyTable("A line");
    private static final ConfigKey<Entry> TEXT = KEYS.live("text", PART, "What the row starts with.");
    private static final ConfigKey<Entry> RIGHT = KEYS.live("right", PART, "What stands against the right edge.");
    private static final ConfigKey<Entry> BAR = KEYS.live("bar", NUMBER, "Draws a bar in the room that is left.");
    private static final ConfigKey<List<Entry>> SPARK = KEYS.live(
            "spark",
            NUMBER.list(),
            "Draws a sparkline. `\"{temp}\"` alone is that value's last 40 readings, or its items.");
    private static final ConfigKey<Entry> BIG = KEYS.live("big", PART, "Draws digits two rows high.");
    private static final ConfigKey<Entry> MIN = KEYS.live(
                    "min", NUMBER, "The bottom of the scale; for a bar, 0 by default.")
            .onlyWith(BAR, SPARK);
    private static final ConfigKey<Entry> MAX = KEYS.live(
                    "max", NUMBER, "The top of the scale; for a bar, 100 by default.")
            .onlyWith(BAR, SPARK);
    private static final ConfigKey<Align> ALIGN =
            KEYS.live("align", Types.choice(Align.class), "In place of the page's.");
    private static final ConfigKey<Overflow> OVERFLOW =
            KEYS.live("overflow", Types.choice(Overflow.class), "In place of the page's.");
    private static final ConfigKey<Entry> BLINK =
            KEYS.live("blink", SWITCH, "Flashes this row.").orElse(false);

    /**
     * The type of one line of a page. A line with a mistake is replaced by a blank line, so that the page's other lines
     * are still checked.
     */
    static final Type<Section> TYPE = Type.of(
            KEYS.sectionOrJust(TEXT).shape(),
            entry -> entry.attempt(() -> section(entry, KEYS, TEXT))
                    .orElse(() -> KEYS.section().read(entry.emptied())));

    private static Type<Entry> part(String words) {
        return Types.scalar(words, Entry::text).then((entry, _) -> entry);
    }

    /**
     * Reads a page or a line that may be plain text or a mapping. YAML parses unquoted text such as {@code Status: OK}
     * as a mapping, so the error for a lone unknown key suggests quotes.
     */
    static Section section(Entry entry, KeyTable keys, ConfigKey<?> text) {
        if (entry.isMapping() && entry.mapping().size() == 1) {
            UnknownKeys unknownKeys = new UnknownKeys(entry, keys, entry.mapping());
            if (!unknownKeys.list().isEmpty()) {
                Entry unknown = unknownKeys.list().getFirst();
                throw entry.error("unknown key " + Text.quote(unknown.name()) + "; "
                        + unknownKeys.guess(unknown).fix()
                        + ". If this is text with a colon, put quotes around it, as in \"Status: OK\"");
            }
        }
        return keys.sectionOrJust(text).read(entry);
    }

    LineTemplate line(Section line) {
        Supplier<Phrase> text =
                line.attempt(() -> line.find(TEXT).map(this::text).orElse(Phrase.plain("")));
        Supplier<Phrase> right =
                line.attempt(() -> line.hasEvenIfEmpty(RIGHT) ? text(reading(line, RIGHT)) : Phrase.plain(""));
        Supplier<Phrase> blink = line.attempt(() -> flag(line.get(BLINK)));
        LineTemplate.Drawing drawing =
                line.oneOf(BAR, SPARK, BIG).map(kind -> drawing(line, kind)).orElse(null);
        return new LineTemplate(
                text.get(),
                right.get(),
                drawing,
                line.find(ALIGN).orElse(null),
                line.find(OVERFLOW).orElse(null),
                blink.get());
    }

    /**
     * Returns the YAML value of a key in a page's line. A key with no value stands for a missing reading, as it does in
     * a page that is sent over MQTT.
     */
    private static Entry reading(Section line, ConfigKey<Entry> key) {
        return line.find(key).orElse(line.place().implied(key.name, Readings.MISSING));
    }

    private LineTemplate.Drawing drawing(Section line, ConfigKey<?> kind) {
        if (kind == BIG) {
            return new LineTemplate.Big(text(reading(line, BIG)));
        }
        Supplier<Phrase> min = line.attempt(() -> bound(line, MIN, kind == BAR ? "0" : ""));
        Supplier<Phrase> max = line.attempt(() -> bound(line, MAX, kind == BAR ? "100" : ""));
        line.check(() -> {
            OptionalDouble low = Readings.number(min.get().source());
            OptionalDouble high = Readings.number(max.get().source());
            if (low.isPresent() && high.isPresent() && low.getAsDouble() >= high.getAsDouble()) {
                throw line.place()
                        .error("min " + min.get().source() + " is not below max "
                                + max.get().source() + "; change one");
            }
        });
        if (kind == BAR) {
            return new LineTemplate.Bar(number(reading(line, BAR)), min.get(), max.get());
        }
        List<Phrase> values = line.has(SPARK)
                ? Type.of(NUMBER.shape(), this::number).list().read(line.place(SPARK))
                : List.of(Phrase.plain(Readings.MISSING));
        return new LineTemplate.Spark(
                values.subList(Math.max(0, values.size() - Limits.COLUMNS), values.size()), min.get(), max.get());
    }

    /**
     * Returns the largest number of points that a line's sparkline can have once its readings are filled in, or 0 if
     * the line has no sparkline.
     */
    static int sparkValues(LineTemplate line) {
        if (!(line.drawing() instanceof LineTemplate.Spark spark)) {
            return 0;
        }
        List<Phrase> values = spark.values();
        return values.size() == 1 && values.getFirst().source().contains("{") ? Limits.COLUMNS : values.size();
    }

    /**
     * Parses a text in a page. Files from before templates existed must still start, so when the file is read
     * tolerantly, a text whose template has a mistake is shown as typed.
     */
    Phrase text(Entry entry) {
        try {
            return expand ? PhraseReader.of(entry).pageText(entry) : Phrase.plain(entry.text());
        } catch (MistakeException e) {
            if (!Template.isTemplate(entry.text())) {
                throw e;
            }
            entry.context().tolerate(e);
            return Phrase.plain(entry.text());
        }
    }

    Phrase flag(Entry entry) {
        return varies(entry)
                ? PhraseReader.of(entry).number(entry)
                : Phrase.plain(FLAG.read(entry).toString());
    }

    private Phrase bound(Section line, ConfigKey<Entry> key, String defaultText) {
        Phrase bound = line.find(key).map(this::phrase).orElse(Phrase.plain(defaultText));
        if (line.has(key)
                && !varies(line.get(key))
                && Readings.number(bound.source()).isEmpty()) {
            throw line.place(key).errorExpecting("a number such as 42.5");
        }
        return bound;
    }

    private Phrase number(Entry entry) {
        Phrase phrase = entry.isNull() ? Phrase.plain(Readings.MISSING) : phrase(entry);
        return phrase.isTemplate()
                ? phrase
                : entry.attempt(() -> checkFixedNumber(phrase)).get();
    }

    /** Checks a fixed number by the same rule as a bar's value in a page that is sent over MQTT. */
    private static Phrase checkFixedNumber(Phrase number) {
        var _ = new Graphic.Bar(number.source(), 0, 1);
        return number;
    }

    private Phrase phrase(Entry entry) {
        return expand ? PhraseReader.of(entry).number(entry) : Phrase.plain(entry.text());
    }

    private boolean varies(Entry entry) {
        return expand
                && (Template.isTemplate(entry.text())
                        || Readings.PLACEHOLDER.matcher(entry.text()).find());
    }
}
