package lcdagent.config.sections;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;

/**
 * Reads a pattern for times or dates, and refuses patterns that Java accepts but the user cannot have meant, such as
 * {@code HH:MM}, which shows the month.
 */
final class TimePattern {
    private record CommonMistake(String letters, String fix) {}

    private static final String JAVA = "a Java pattern such as HH:mm:ss, h:mm a or EEE dd.MM.yyyy";
    private static final List<CommonMistake> COMMON_MISTAKES = List.of(
            new CommonMistake("%", JAVA),
            // In a Java time pattern, p and A do not mean AM or PM: p pads the next field and fails if that field is
            // too wide, and A is the millisecond of the day.
            new CommonMistake("[pA]", "a alone for AM or PM, as in h:mm a"),
            new CommonMistake("[Hh][:.]M", "mm for the minute, since MM is the month"),
            new CommonMistake(":S", "ss for the second, since S is its fraction"),
            // In a Java date pattern, D is the day of the year. D is taken as intended if the pattern also has d, or
            // has D or DDD and no month.
            new CommonMistake(
                    "^(?!.*d).*(D.*M|M.*D|(?<!D)DD(?!D))",
                    "dd for the day of the month, since D is the day of the year"),
            new CommonMistake("^[^w]*Y[^w]*$", "yyyy for the year, since Y goes by weeks"),
            new CommonMistake(
                    "[dy][-./]?m|m[-./]?[dy]|^[^HhKk]*([dy] m|m [dy])[^HhKk]*$",
                    "MM for the month, since mm is the minute"));

    private TimePattern() {}

    static DateTimeFormatter read(Entry entry) {
        String unquoted = entry.text().replaceAll("'[^']*'", "");
        for (CommonMistake mistake : COMMON_MISTAKES) {
            if (Pattern.compile(mistake.letters()).matcher(unquoted).find()) {
                throw entry.errorExpecting(mistake.fix());
            }
        }
        try {
            return DateTimeFormatter.ofPattern(entry.text(), Locale.ENGLISH);
        } catch (IllegalArgumentException e) {
            throw entry.errorExpecting(JAVA);
        }
    }
}
