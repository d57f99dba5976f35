package lcdagent.template.builtins;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Set;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Times;
import lcdagent.template.data.Tuple;

/** Implements the methods and attributes of Python's datetime, date, time and timedelta. */
public final class TimeMethods {
    /** These are the attributes of a datetime. */
    public static final Set<String> ATTRIBUTES =
            Set.of("year", "month", "day", "hour", "minute", "second", "microsecond", "tzinfo");

    private TimeMethods() {}

    static Object call(Call call) {
        Object value = call.value();
        if (call.name().equals("total_seconds") && value instanceof Duration span) {
            return Times.seconds(span);
        } else if (call.name().equals("total_seconds") || !(value instanceof Temporal time)) {
            throw new Failure(Printer.describe(value) + " has no method " + call.name());
        } else {
            return ofTime(time, call);
        }
    }

    private static Object ofTime(Temporal time, Call call) {
        LocalDateTime wall = Times.wall(time);
        ZoneId local = call.run().scope.zone();
        long isoWeekday = wall.getDayOfWeek().getValue();
        return switch (call.name()) {
            case "strftime" -> Strftime.format(time, call.string("format"), call.run());
            case "isoformat" -> Times.iso(time, call.printed("sep", "T"), call.printed("timespec", "auto"));
            case "timestamp" -> Times.timestamp(Times.zoned(time, local));
            case "date" -> wall.toLocalDate();
            case "time" -> wall.toLocalTime();
            case "weekday" -> isoWeekday - 1;
            case "isoweekday" -> isoWeekday;
            case "isocalendar" ->
                new Tuple(
                        List.of(
                                wall.getLong(IsoFields.WEEK_BASED_YEAR),
                                wall.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                                isoWeekday),
                        List.of("year", "week", "weekday"));
            case "toordinal" ->
                wall.toLocalDate().toEpochDay() - LocalDate.of(1, 1, 1).toEpochDay() + 1;
            case "astimezone" -> Times.inZone(time, local, call.isNone("tz") ? local : zone(call.get("tz")));
            case "replace" -> replace(time, wall, call);
            default -> throw call.unknown();
        };
    }

    private static Object replace(Temporal time, LocalDateTime wall, Call call) {
        LocalDateTime changed = Times.checked(LocalDateTime.of(
                field(call, "year", wall.getYear()),
                field(call, "month", wall.getMonthValue()),
                field(call, "day", wall.getDayOfMonth()),
                field(call, "hour", wall.getHour()),
                field(call, "minute", wall.getMinute()),
                field(call, "second", wall.getSecond()),
                Math.multiplyExact(field(call, "microsecond", wall.getNano() / 1000), 1000)));
        Object zone = call.get("tzinfo", Times.zoneOf(time));
        return switch (time) {
            case LocalDate _ -> changed.toLocalDate();
            case LocalTime _ -> changed.toLocalTime();
            default -> Data.isNone(zone) ? changed : withFoldOf(time, Times.at(changed, zone(zone)));
        };
    }

    /** A time from the second pass of a repeated hour stays in the second pass, as Python's fold has it. */
    private static Temporal withFoldOf(Temporal old, Temporal changed) {
        boolean secondPass = old instanceof ZonedDateTime zoned && !zoned.equals(zoned.withEarlierOffsetAtOverlap());
        return secondPass && changed instanceof ZonedDateTime zoned ? zoned.withLaterOffsetAtOverlap() : changed;
    }

    private static int field(Call call, String name, int present) {
        return Math.toIntExact(call.integer(name, present));
    }

    private static ZoneId zone(Object value) {
        if (value instanceof ZoneId zone) {
            return zone;
        }
        throw Failure.expected("a zone, such as now().tzinfo", value);
    }
}
