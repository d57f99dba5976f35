package lcdagent.template.builtins;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Times;
import org.jspecify.annotations.Nullable;

/** Implements Python's strptime, with English names for days and months. */
final class Strptime {
    private static final Pattern OFFSET = Pattern.compile("Z|[-+][0-9]{2}:?[0-9]{2}");

    private final String text;
    private final Map<Character, Integer> fields = new HashMap<>();
    private @Nullable ZoneOffset offset;
    private int at;

    private Strptime(String text) {
        this.text = text;
    }

    /** Returns null if the text does not fit the format. */
    static @Nullable Temporal parse(String text, String format, Budget budget) {
        budget.steps(format.length());
        Strptime parser = new Strptime(text);
        try {
            return parser.read(format) && parser.at == text.length() ? parser.time() : null;
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private boolean read(String format) {
        boolean fits = true;
        for (int i = 0; fits && i < format.length(); i++) {
            char c = format.charAt(i);
            if (c == '%' && i + 1 < format.length()) {
                fits = field(format.charAt(++i));
            } else if (Texts.isSpace(c)) {
                while (at < text.length() && Texts.isSpace(text.charAt(at))) {
                    at++;
                }
            } else {
                fits = word(String.valueOf(c));
            }
        }
        return fits;
    }

    private boolean field(char letter) {
        String several = Strftime.expansion(letter);
        return several != null
                ? read(several)
                : switch (letter) {
                    case 'Y' -> number(letter, 4, 4);
                    case 'y' -> number(letter, 2, 2);
                    case 'm', 'd', 'H', 'I', 'M', 'S' -> number(letter, 1, 2);
                    case 'e' -> number('d', 1, 2);
                    case 'j' -> number(letter, 1, 3);
                    case 'f' -> number(letter, 1, 6);
                    case 'a', 'A' -> name('a', DayOfWeek.values(), letter == 'A');
                    case 'b', 'B' -> name('m', Month.values(), letter == 'B');
                    case 'p' -> word("AM") || (word("PM") && put('p', 12));
                    case 'z' -> offset();
                    case 'Z' -> word("UTC") || word("GMT");
                    case '%' -> word("%");
                    default -> throw new Failure("strptime does not know %" + letter);
                };
    }

    private boolean number(char field, int fewest, int most) {
        int start = at;
        while (at < Math.min(text.length(), start + most) && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        String digits = text.substring(start, at);
        return digits.length() >= fewest
                && put(field, field == 'f' ? TimeParser.nanos(digits) : Integer.parseInt(digits));
    }

    private boolean name(char field, Enum<?>[] names, boolean full) {
        for (int i = 0; i < names.length; i++) {
            if (word(Strftime.english(names[i], full))) {
                return put(field, i + 1);
            }
        }
        return false;
    }

    private boolean offset() {
        Matcher written = OFFSET.matcher(text).region(at, text.length());
        if (!written.lookingAt()) {
            return false;
        }
        offset = ZoneOffset.of(written.group());
        at = written.end();
        return true;
    }

    private boolean word(String word) {
        boolean found = text.regionMatches(true, at, word, 0, word.length());
        at += found ? word.length() : 0;
        return found;
    }

    private boolean put(char field, int value) {
        fields.put(field, value);
        return true;
    }

    private int get(char field, int absent) {
        return fields.getOrDefault(field, absent);
    }

    private Temporal time() {
        // POSIX reads 69 as 1969, and 68 as 2068.
        int year = fields.containsKey('y') ? 1969 + (get('y', 0) + 31) % 100 : get('Y', 1900);
        LocalDate date = fields.containsKey('j')
                ? LocalDate.ofYearDay(year, get('j', 1))
                : LocalDate.of(year, get('m', 1), get('d', 1));
        int hour = fields.containsKey('I') ? get('I', 0) % 12 + get('p', 0) : get('H', 0);
        LocalDateTime time = Times.checked(date.atTime(hour, get('M', 0), get('S', 0), get('f', 0)));
        return offset == null ? time : time.atZone(offset);
    }
}
