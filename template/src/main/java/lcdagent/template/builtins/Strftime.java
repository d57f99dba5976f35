package lcdagent.template.builtins;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.time.temporal.Temporal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.data.Run;
import lcdagent.template.data.Scope;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Times;
import org.jspecify.annotations.Nullable;

/** Implements C's strftime as on Linux, with the flags {@code -}, {@code _}, {@code 0} and {@code ^}. */
public final class Strftime {
    private static final Pattern FIELD = Pattern.compile("%([-_0^]?)([a-zA-Z%])");

    private Strftime() {}

    public static boolean showsSeconds(String format) {
        return FIELD.matcher(format).results().anyMatch(field -> "SsfTXcr".contains(field.group(2)));
    }

    /** Returns the format that a letter is short for, or null if the letter stands for a single field. */
    static @Nullable String expansion(char letter) {
        return switch (letter) {
            case 'c' -> "%a %b %e %H:%M:%S %Y";
            case 'D', 'x' -> "%m/%d/%y";
            case 'F' -> "%Y-%m-%d";
            case 'R' -> "%H:%M";
            case 'r' -> "%I:%M:%S %p";
            case 'T', 'X' -> "%H:%M:%S";
            default -> null;
        };
    }

    static String format(Temporal time, String format, Run run) {
        StringBuilder out = new StringBuilder();
        Matcher field = FIELD.matcher(format);
        int done = 0;
        while (field.find()) {
            run.budget.steps(1);
            String flag = field.group(1);
            char letter = field.group(2).charAt(0);
            String several = expansion(letter);
            String text = several != null ? format(time, several, run) : field(time, letter, flag, run.scope);
            out.append(format, done, field.start());
            run.budget.append(out, text == null ? field.group() : flag.equals("^") ? Texts.toCase(text, true) : text);
            done = field.end();
        }
        run.budget.append(out, format.substring(done));
        return out.toString();
    }

    private static @Nullable String field(Temporal time, char letter, String flag, Scope scope) {
        LocalDateTime wall = Times.wall(time);
        int weekday = wall.getDayOfWeek().getValue();
        return switch (letter) {
            case 'a', 'A' -> day(wall.getDayOfWeek(), letter == 'A', scope.locale());
            case 'b', 'h', 'B' -> month(wall.getMonth(), letter == 'B', scope.locale());
            case 'd' -> number(wall.getDayOfMonth(), 2, flag, "0");
            case 'e' -> number(wall.getDayOfMonth(), 2, flag, " ");
            case 'f' -> number(wall.getNano() / 1000, 6, flag, "0");
            case 'G' -> Integer.toString(wall.get(IsoFields.WEEK_BASED_YEAR));
            case 'H' -> number(wall.getHour(), 2, flag, "0");
            case 'I' -> number((wall.getHour() + 11) % 12 + 1, 2, flag, "0");
            case 'j' -> number(wall.getDayOfYear(), 3, flag, "0");
            case 'k' -> number(wall.getHour(), 2, flag, " ");
            case 'l' -> number((wall.getHour() + 11) % 12 + 1, 2, flag, " ");
            case 'M' -> number(wall.getMinute(), 2, flag, "0");
            case 'm' -> number(wall.getMonthValue(), 2, flag, "0");
            case 'n' -> "\n";
            case 'p' -> wall.getHour() < 12 ? "AM" : "PM";
            case 'P' -> wall.getHour() < 12 ? "am" : "pm";
            case 'S' -> number(wall.getSecond(), 2, flag, "0");
            case 's' -> Long.toString(Times.zoned(time, scope.zone()).toEpochSecond());
            case 'U' -> number((wall.getDayOfYear() + 6 - weekday % 7) / 7, 2, flag, "0");
            case 'u' -> Integer.toString(weekday);
            case 'V' -> number(wall.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2, flag, "0");
            case 'W' -> number((wall.getDayOfYear() + 7 - weekday) / 7, 2, flag, "0");
            case 'w' -> Integer.toString(weekday % 7);
            case 'Y' -> Integer.toString(wall.getYear());
            case 'y' -> number(wall.getYear() % 100, 2, flag, "0");
            case 'z' -> Times.offset(time).replace(":", "");
            case 'Z' -> Times.isZoned(time) ? zoneName(time, scope.zone()) : "";
            case '%' -> "%";
            default -> null;
        };
    }

    private static String number(int number, int width, String flag, String usual) {
        String digits = Integer.toString(number);
        String fill = flag.equals("-") ? "" : flag.equals("_") ? " " : flag.equals("0") ? "0" : usual;
        return fill.repeat(width - digits.length()) + digits;
    }

    private static String day(DayOfWeek day, boolean full, Locale locale) {
        return isEnglish(locale)
                ? english(day, full)
                : day.getDisplayName(full ? TextStyle.FULL : TextStyle.SHORT, locale);
    }

    private static String month(Month month, boolean full, Locale locale) {
        return isEnglish(locale)
                ? english(month, full)
                : month.getDisplayName(full ? TextStyle.FULL : TextStyle.SHORT, locale);
    }

    /** English is spelt from the constants' names, which saves loading the JDK's locale data. */
    static String english(Enum<?> dayOrMonth, boolean full) {
        String name = Texts.capitalize(dayOrMonth.name());
        return full ? name : name.substring(0, 3);
    }

    private static boolean isEnglish(Locale locale) {
        return locale.getLanguage().isEmpty() || locale.getLanguage().equals("en");
    }

    private static String zoneName(Temporal given, ZoneId local) {
        // A time that summer time skips has the zone's name from before the change.
        ZonedDateTime time = given instanceof ZonedDateTime zoned
                ? zoned
                : Times.zoned(given, local).minusDays(1);
        if (time.getZone() instanceof ZoneOffset offset) {
            return "UTC" + offset.getId().replace("Z", "");
        }
        return DateTimeFormatter.ofPattern("zzz", Locale.ENGLISH).format(time);
    }
}
