package lcdagent.config.sections;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lcdagent.config.parsing.Entry;

/** Reads a time or date format, and refuses those that Java would take in another sense than was meant. */
final class TimePattern {
    private record CommonMistake(String letters, String fix) {}

    private static final String JAVA = "a Java pattern such as HH:mm:ss, h:mm a or EEE dd.MM.yyyy";
    private static final List<CommonMistake> COMMON_MISTAKES = List.of(
            new CommonMistake("%", JAVA),
            // A p pads the next field, and fails at whatever time of day that is wider. An A counts milliseconds.
            new CommonMistake("[pA]", "a alone for AM or PM, as in h:mm a"),
            new CommonMistake("[Hh][:.]M", "mm for the minute, since MM is the month"),
            new CommonMistake(":S", "ss for the second, since S is its fraction"),
            // Beside d, or as D or DDD with no month, the day of the year is what is meant.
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
