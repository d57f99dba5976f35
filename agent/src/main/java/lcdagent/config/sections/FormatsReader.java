package lcdagent.config.sections;

import java.text.DecimalFormatSymbols;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.screen.values.Formats;

/**
 * Reads the locale, the time zone and the formats of times and dates. A display inherits from the top level any of
 * these that it does not set itself.
 */
public record FormatsReader(Section top, Section display) {
    private static final Type<DateTimeFormatter> PATTERN = Types.scalar("a Java pattern", TimePattern::read);

    public static final KeyTable KEYS = new KeyTable("Formats");
    private static final ConfigKey<Locale> LOCALE = KEYS.live(
                    "locale",
                    Types.scalar("a language", FormatsReader::locale),
                    "Such as `de` or `pt-BR`. It gives the names of days and months, and the decimal mark of a number in `{name}`.")
            .orElse("en")
            .mistakenAs("language");
    private static final ConfigKey<ZoneId> TIME_ZONE = KEYS.live(
            "time_zone",
            Types.scalar("a zone", FormatsReader::zone),
            "Such as `Europe/Berlin`. The default is the system's.");
    private static final ConfigKey<DateTimeFormatter> TIME_FORMAT = KEYS.live(
                    "time_format", PATTERN, "How `{time}` is written, such as `h:mm:ss a`.")
            .orElse("HH:mm");
    private static final ConfigKey<DateTimeFormatter> DATE_FORMAT = KEYS.live(
                    "date_format", PATTERN, "How `{date}` is written, such as `EEE dd.MM.`.")
            .orElse("yyyy-MM-dd");

    public Formats read() {
        Optional<Locale> given = display.find(LOCALE).or(() -> top.find(LOCALE));
        // Java's number symbols are slow to load, so they are loaded only if the user has set a locale.
        boolean comma = given.isPresent()
                && DecimalFormatSymbols.getInstance(given.get()).getDecimalSeparator() == ',';
        return new Formats(
                display.find(TIME_ZONE).or(() -> top.find(TIME_ZONE)).orElseGet(ZoneId::systemDefault),
                display.find(LOCALE).orElse(top.get(LOCALE)),
                display.find(TIME_FORMAT).orElse(top.get(TIME_FORMAT)),
                display.find(DATE_FORMAT).orElse(top.get(DATE_FORMAT)),
                comma ? ',' : '.');
    }

    private static ZoneId zone(Entry entry) {
        try {
            return ZoneId.of(entry.text().strip());
        } catch (DateTimeException e) {
            throw entry.errorExpecting("a zone such as Europe/Berlin or UTC");
        }
    }

    /**
     * Reads a locale that is written as a language tag, such as pt-BR, or as in the shell's LANG variable, such as
     * de_DE.UTF-8.
     */
    private static Locale locale(Entry entry) {
        Locale locale = Locale.forLanguageTag(
                entry.text().strip().replaceFirst("[.@].*", "").replace('_', '-'));
        if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())) {
            throw entry.errorExpecting("a language such as de, fr or pt-BR");
        }
        return locale;
    }
}
