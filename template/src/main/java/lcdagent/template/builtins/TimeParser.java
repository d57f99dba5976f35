package lcdagent.template.builtins;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.data.Times;
import org.jspecify.annotations.Nullable;

/** Parses the times and spans that Home Assistant accepts without a format. Each method returns null for any other text. */
final class TimeParser {
    private static final int MAX_LENGTH = 80;
    private static final String NUMBER = "([0-9]{1,9}(?:[.,][0-9]+)?)";
    private static final Pattern DATE_TIME = Pattern.compile("([0-9]{4})-?([0-9]{1,2})-?([0-9]{1,2})"
            + "(?:[T ]([0-9]{1,2})(?::?([0-9]{1,2})(?::?([0-9]{1,2})(?:[.,]([0-9]+))?)?)?"
            + " ?(Z|[-+][0-9]{2}(?::?[0-9]{2})?)?)?");
    private static final Pattern TIME = Pattern.compile("([0-9]{1,2}):([0-9]{1,2})(?::([0-9]{1,2}))?");
    private static final Pattern CLOCK_SPAN = Pattern.compile(
            "(?:(-?[0-9]{1,9}) (?:days?,? ?)?)?([-+]?)(?:(?:([0-9]{1,9}):)?([0-9]{1,9}):)?" + NUMBER + "?");
    private static final Pattern ISO_SPAN =
            Pattern.compile("([-+]?)P(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?".replace("#", NUMBER));

    private TimeParser() {}

    /** Parses an ISO 8601 date, with or without a time and an offset. */
    static @Nullable Temporal dateTime(String text) {
        Matcher parts = DATE_TIME.matcher(text);
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            return null;
        }
        try {
            LocalDateTime time = Times.checked(LocalDateTime.of(
                    whole(parts, 1),
                    whole(parts, 2),
                    whole(parts, 3),
                    whole(parts, 4),
                    whole(parts, 5),
                    whole(parts, 6),
                    parts.group(7) == null ? 0 : nanos(parts.group(7))));
            return parts.group(8) == null ? time : time.atZone(ZoneOffset.of(parts.group(8)));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    static @Nullable LocalTime timeOfDay(String text) {
        Matcher parts = TIME.matcher(text);
        return parts.matches() ? LocalTime.of(whole(parts, 1), whole(parts, 2), whole(parts, 3)) : null;
    }

    /** Parses a span such as {@code PT1H30M}, {@code 1:30:00} or {@code 2 days, 1:30:00}. */
    static @Nullable Duration duration(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH) {
            return null;
        }
        Matcher clock = CLOCK_SPAN.matcher(text);
        Matcher iso = ISO_SPAN.matcher(text);
        if (clock.matches()) {
            double seconds = real(clock, 3) * 3600 + real(clock, 4) * 60 + real(clock, 5);
            return Times.ofSeconds(real(clock, 1) * 86_400 + (clock.group(2).equals("-") ? -seconds : seconds));
        } else if (iso.matches()) {
            double days = real(iso, 2) * 7 + real(iso, 3);
            double seconds = days * 86_400 + real(iso, 4) * 3600 + real(iso, 5) * 60 + real(iso, 6);
            return Times.ofSeconds(iso.group(1).equals("-") ? -seconds : seconds);
        }
        return null;
    }

    /** Returns the digits after a decimal point as nanoseconds, cut to whole microseconds. */
    static int nanos(String fraction) {
        return Integer.parseInt((fraction + "00000").substring(0, 6)) * 1000;
    }

    private static int whole(Matcher parts, int group) {
        return (int) real(parts, group);
    }

    private static double real(Matcher parts, int group) {
        return parts.group(group) == null
                ? 0
                : Double.parseDouble(parts.group(group).replace(',', '.'));
    }
}
