package lcdagent.template.builtins;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Times;

/** Implements Home Assistant's functions and filters for time. */
final class TimeFunctions {
    private static final List<String> UNITS = List.of("year", "month", "day", "hour", "minute", "second");
    private static final List<Integer> UNIT_SECONDS = List.of(365 * 86_400, 30 * 86_400, 86_400, 3600, 60, 1);

    private TimeFunctions() {}

    static Object call(Call call) {
        ZoneId zone = call.run().scope.zone();
        return switch (call.name()) {
            case "timedelta" -> timedelta(call);
            case "today_at" -> todayAt(call);
            case "as_datetime" -> asDateTime(call);
            case "as_timestamp" -> {
                Object time = call.value() instanceof String text ? TimeParser.dateTime(text) : call.value();
                yield time instanceof Temporal ? Times.timestamp(Times.zoned(time, zone)) : call.orDefault("a time");
            }
            case "as_local" -> Times.inZone(call.value(), zone, zone);
            case "as_timedelta" ->
                Objects.requireNonNullElse(TimeParser.duration(call.printed("value", "")), Data.NONE);
            case "strptime" -> {
                Temporal time = call.value() instanceof String text
                        ? Strptime.parse(text, call.string("format"), call.budget())
                        : null;
                yield time != null ? time : call.orDefault("a time like " + Printer.describe(call.get("format")));
            }
            case "timestamp_custom", "timestamp_local", "timestamp_utc" -> formatTimestamp(call, zone);
            case "relative_time", "time_since", "time_until" -> distance(call);
            default -> throw call.unknown();
        };
    }

    private static Duration timedelta(Call call) {
        return span(call, "weeks", 604_800)
                .plus(span(call, "days", 86_400))
                .plus(span(call, "hours", 3600))
                .plus(span(call, "minutes", 60))
                .plus(span(call, "seconds", 1))
                .plus(span(call, "milliseconds", 1e-3))
                .plus(span(call, "microseconds", 1e-6));
    }

    private static Duration span(Call call, String unit, double seconds) {
        return Times.ofSeconds(Numbers.real(call.get(unit, 0L)) * seconds);
    }

    private static Temporal todayAt(Call call) {
        String text = call.printed("value", "");
        LocalTime time = text.isEmpty() ? LocalTime.MIDNIGHT : TimeParser.timeOfDay(text);
        if (time == null) {
            throw Failure.expected("a time of day such as 7:30", text);
        }
        ZonedDateTime now = call.run().now(ChronoUnit.MINUTES);
        return Times.at(now.toLocalDate().atTime(time), now.getZone());
    }

    private static Object asDateTime(Call call) {
        Object value = call.value();
        if (value instanceof Temporal) {
            return Times.isZoned(value) ? value : Times.wall(value);
        }
        Object time = Times.ofTimestamp(value, ZoneOffset.UTC);
        if (time == null && value instanceof String text) {
            // Home Assistant gives None for text that is no time, and an error for anything else.
            return Objects.requireNonNullElse(TimeParser.dateTime(text), call.get("default"));
        }
        return time != null ? time : call.orDefault("a time");
    }

    private static Object formatTimestamp(Call call, ZoneId zone) {
        boolean local = !call.name().equals("timestamp_utc") && Data.truthy(call.get("local", true));
        ZonedDateTime time = Times.ofTimestamp(call.value(), local ? zone : ZoneOffset.UTC);
        if (time == null) {
            return call.orDefault("a timestamp in seconds");
        }
        return call.name().equals("timestamp_custom")
                ? Strftime.format(time, call.printed("date_format", "%Y-%m-%d %H:%M:%S"), call.run())
                : Times.iso(time, "T", "auto");
    }

    /**
     * Words a distance from now, such as {@code 2 hours 5 minutes}, with the last unit rounded. A time on the wrong
     * side of now is returned unchanged.
     */
    private static Object distance(Call call) {
        if (!Times.isDateTime(call.value())) {
            return call.value();
        }
        ZonedDateTime now = call.run().now(ChronoUnit.SECONDS);
        ZonedDateTime then = Times.zoned(call.value(), now.getZone());
        Duration span = call.name().equals("time_until") ? Duration.between(now, then) : Duration.between(then, now);
        if (span.isNegative()) {
            return then;
        }
        long seconds = (long) Math.rint(Times.seconds(span));
        long precision = call.integer("precision", 1);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < UNITS.size(); i++) {
            int unit = UNIT_SECONDS.get(i);
            if (seconds >= unit) {
                boolean last = parts.size() + 1 == precision;
                long count = last ? (long) Math.rint((double) seconds / unit) : seconds / unit;
                parts.add(count + " " + UNITS.get(i) + (count == 1 ? "" : "s"));
                seconds = last ? 0 : seconds % unit;
            }
        }
        return parts.isEmpty() ? "0 seconds" : String.join(" ", parts);
    }
}
