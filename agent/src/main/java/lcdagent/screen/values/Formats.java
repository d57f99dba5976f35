package lcdagent.screen.values;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * How a display writes times, dates and numbers.
 *
 * @param time the format of <code>{time}</code>
 * @param decimalMark the point or comma used when <code>{name}</code> shows a number
 */
public record Formats(ZoneId zone, Locale locale, DateTimeFormatter time, DateTimeFormatter date, char decimalMark) {
    public Formats {
        time = time.withZone(zone).withLocale(locale);
        date = date.withZone(zone).withLocale(locale);
    }
}
