package lcdagent.screen.values;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * How times and numbers are written.
 *
 * @param time the format of <code>{time}</code>
 * @param decimalMark of a number in <code>{name}</code>
 */
public record Formats(ZoneId zone, Locale locale, DateTimeFormatter time, DateTimeFormatter date, char decimalMark) {
    public Formats {
        time = time.withZone(zone).withLocale(locale);
        date = date.withZone(zone).withLocale(locale);
    }
}
