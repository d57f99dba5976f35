package lcdagent.template.data;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/**
 * Implements Python's datetime on java.time. A datetime with a zone is a ZonedDateTime or a {@link SkippedTime}, and
 * one without is a LocalDateTime. A timedelta is a Duration. All of them count in microseconds.
 */
public final class Times {
    private static final long DAY = 86_400;

    private Times() {}

    public static boolean isDateTime(Object value) {
        return isZoned(value) || value instanceof LocalDateTime;
    }

    public static boolean isZoned(Object value) {
        return value instanceof ZonedDateTime || value instanceof SkippedTime;
    }

    /** Returns whether Python can compare the two times, and subtract one from the other. */
    static boolean areAlike(Object a, Object b) {
        return a.getClass() == b.getClass() || (isZoned(a) && isZoned(b));
    }

    /** Places a wall-clock time in a zone. In an hour that the zone repeats, the first occurrence is chosen. */
    public static Temporal at(LocalDateTime wall, ZoneId zone) {
        ZonedDateTime time = wall.atZone(zone);
        return time.toLocalDateTime().equals(wall) ? time : new SkippedTime(wall, zone);
    }

    /** Converts a time as Python's astimezone does. A time without a zone is taken to be local. */
    public static Temporal inZone(Object value, ZoneId local, ZoneId zone) {
        ZonedDateTime time = zoned(value, local);
        return value instanceof ZonedDateTime || !time.getZone().equals(zone)
                ? time.withZoneSameInstant(zone)
                : at(wall(value), zone);
    }

    /** Returns what the clock on the wall shows. A date is at midnight, and a time of day is on 1 January 1900. */
    public static LocalDateTime wall(Object value) {
        return switch (value) {
            case ZonedDateTime time -> time.toLocalDateTime();
            case SkippedTime time -> time.wall();
            case LocalDateTime time -> time;
            case LocalDate date -> date.atStartOfDay();
            case LocalTime time -> time.atDate(LocalDate.of(1900, 1, 1));
            default -> throw Failure.expected("a time; use as_datetime first", value);
        };
    }

    /** Returns the time with a zone. A time that has no zone is taken to be local. */
    public static ZonedDateTime zoned(Object value, ZoneId local) {
        return value instanceof ZonedDateTime time
                ? time
                : wall(value).atZone(value instanceof SkippedTime skipped ? skipped.zone() : local);
    }

    static @Nullable Object attribute(Object value, String name) {
        if (value instanceof Duration span) {
            return switch (name) {
                case "days" -> days(span);
                case "seconds" -> secondsOfDay(span);
                case "microseconds" -> span.toNanosPart() / 1000L;
                default -> null;
            };
        }
        LocalDateTime wall = wall(value);
        return switch (name) {
            case "year" -> (long) wall.getYear();
            case "month" -> (long) wall.getMonthValue();
            case "day" -> (long) wall.getDayOfMonth();
            case "hour" -> (long) wall.getHour();
            case "minute" -> (long) wall.getMinute();
            case "second" -> (long) wall.getSecond();
            case "microsecond" -> wall.getNano() / 1000L;
            case "tzinfo" -> zoneOf(value);
            default -> null;
        };
    }

    public static Object zoneOf(Object time) {
        return time instanceof ZonedDateTime zoned
                ? zoned.getZone()
                : time instanceof SkippedTime skipped ? skipped.zone() : Data.NONE;
    }

    public static double seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds())
                .add(BigDecimal.valueOf(duration.toNanosPart(), 9))
                .doubleValue();
    }

    public static Duration ofSeconds(double seconds) {
        double whole = Math.floor(seconds);
        return Duration.ofSeconds(Numbers.truncate(whole), (long) Math.rint((seconds - whole) * 1e6) * 1000);
    }

    public static double timestamp(ZonedDateTime time) {
        return seconds(Duration.ofSeconds(time.toEpochSecond(), time.getNano()));
    }

    /**
     * Returns null unless the value is a number of seconds within the years 1 to 9999. A timestamp in milliseconds is
     * too large.
     */
    public static @Nullable ZonedDateTime ofTimestamp(Object value, ZoneId zone) {
        double seconds = Data.number(value).orElse(Double.NaN);
        return seconds >= -62_135_596_800.0 && seconds < 253_402_300_800.0
                ? Instant.EPOCH.plus(ofSeconds(seconds)).atZone(zone)
                : null;
    }

    /** Within one zone Python goes by the wall clock, also across a change to summer time. */
    static Duration between(Temporal from, Temporal to) {
        return zoneOf(from) instanceof ZoneId zone && !zone.equals(zoneOf(to))
                ? Duration.between(zoned(from, zone), zoned(to, zone))
                : Duration.between(wall(from), wall(to));
    }

    /** Returns the result of an operator on times or spans, or null if Python has no such operation. */
    static @Nullable Object arithmetic(String operator, Object a, Object b) {
        boolean plus = operator.equals("+");
        boolean minus = operator.equals("-");
        if (a instanceof Temporal time && b instanceof Duration span && (plus || minus)) {
            return shift(time, plus ? span : span.negated());
        } else if (a instanceof Duration span && b instanceof Temporal time && plus) {
            return shift(time, span);
        } else if (a instanceof Temporal x && b instanceof Temporal y && areAlike(a, b) && minus) {
            return between(y, x);
        } else if (a instanceof Duration x && b instanceof Duration y && (plus || minus)) {
            return plus ? x.plus(y) : x.minus(y);
        } else if (operator.equals("*") && (a instanceof Duration ? a : b) instanceof Duration span) {
            return ofSeconds(seconds(span) * Numbers.real(a instanceof Duration ? b : a));
        } else if (a instanceof Duration span && (operator.startsWith("/") || operator.equals("%"))) {
            return divide(operator, span, b);
        }
        return null;
    }

    private static Object divide(String operator, Duration span, Object by) {
        double divisor = by instanceof Duration other ? seconds(other) : Numbers.real(by);
        if (divisor == 0) {
            throw Operators.divisionByZero();
        }
        double quotient = seconds(span) / divisor;
        if (!(by instanceof Duration other)) {
            return ofSeconds(quotient);
        }
        long whole = Numbers.truncate(Math.floor(quotient));
        return switch (operator) {
            case "/" -> quotient;
            case "//" -> whole;
            default -> span.minus(other.multipliedBy(whole));
        };
    }

    private static @Nullable Temporal shift(Temporal time, Duration span) {
        return switch (time) {
            case ZonedDateTime zoned -> at(checked(wall(zoned).plus(span)), zoned.getZone());
            case SkippedTime skipped -> at(checked(skipped.wall().plus(span)), skipped.zone());
            case LocalDateTime naive -> checked(naive.plus(span));
            case LocalDate date -> checked(wall(date).plusDays(span.toDays())).toLocalDate();
            default -> null;
        };
    }

    public static LocalDateTime checked(LocalDateTime time) {
        if (time.getYear() < 1 || time.getYear() > 9999) {
            throw new DateTimeException("the year is out of range");
        }
        return time;
    }

    static long days(Duration span) {
        return Math.floorDiv(span.toSeconds(), DAY);
    }

    static long secondsOfDay(Duration span) {
        return Math.floorMod(span.toSeconds(), DAY);
    }

    /** Prints a span as Python does, such as {@code 1 day, 2:05:03}. */
    static String text(Duration span) {
        long days = days(span);
        long seconds = secondsOfDay(span);
        return (days == 0 ? "" : days + (Math.abs(days) == 1 ? " day, " : " days, ")) + seconds / 3600 + ":"
                + Printer.padded(seconds / 60 % 60, 2) + ":" + Printer.padded(seconds % 60, 2)
                + (span.toNanosPart() == 0 ? "" : "." + Printer.padded(span.toNanosPart() / 1000, 6));
    }

    /** Prints a time as Python's isoformat does. The {@code timespec} names the last field to show. */
    public static String iso(Temporal time, String separator, String timespec) {
        LocalDateTime wall = wall(time);
        String clock = Printer.padded(wall.getHour(), 2) + ":" + Printer.padded(wall.getMinute(), 2) + ":"
                + Printer.padded(wall.getSecond(), 2) + "." + Printer.padded(wall.getNano() / 1000, 6);
        int length = switch (timespec) {
            case "hours" -> 2;
            case "minutes" -> 5;
            case "seconds" -> 8;
            case "milliseconds" -> 12;
            case "microseconds" -> 15;
            default -> wall.getNano() == 0 ? 8 : 15;
        };
        return switch (time) {
            case LocalDate date -> date.toString();
            case LocalTime _ -> clock.substring(0, length);
            default -> wall.toLocalDate() + separator + clock.substring(0, length) + offset(time);
        };
    }

    /** Prints a time's offset, such as {@code +01:00}. A time without a zone gives an empty text. */
    public static String offset(Temporal time) {
        String id = switch (time) {
            case ZonedDateTime zoned -> zoned.getOffset().getId();
            case SkippedTime skipped ->
                skipped.zone().getRules().getOffset(skipped.wall()).getId();
            default -> "";
        };
        return id.replace("Z", "+00:00");
    }
}
