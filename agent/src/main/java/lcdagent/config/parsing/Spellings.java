package lcdagent.config.parsing;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Converts the other ways in which people write times, pins, sizes and words into the spelling that the manual uses.
 * Text that is not recognised is returned unchanged.
 */
public final class Spellings {
    public static final Map<String, Boolean> FLAGS =
            Map.of("true", true, "yes", true, "on", true, "false", false, "no", false, "off", false);

    private static final Pattern TIME_PART = Pattern.compile(
            "\\G *(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9}) *(ms|(?:millisecond|second|sec|minute|min|hour|hr|day)s?|[smhd])(?![a-z])");
    private static final Pattern LETTER = Pattern.compile("[a-z]");
    private static final Pattern CLOCK = Pattern.compile("^(\\d+):([0-5]\\d):([0-5]\\d)$");
    private static final Pattern SIZE = Pattern.compile("(\\d{1,2}) *[x×*] *(\\d{1,2})");
    private static final Pattern PART_NUMBER = Pattern.compile("(?:lcd)? *(\\d{1,2})0([124])a?");

    private Spellings() {}

    /**
     * Converts a duration to seconds. For example, {@code 1m30s}, {@code 1.5 minutes} and {@code 00:01:30} all give
     * {@code 90}.
     */
    public static String seconds(String text) {
        String time = CLOCK.matcher(text.strip().toLowerCase(Locale.ROOT)).replaceFirst("$1h$2m$3s");
        BigDecimal total = BigDecimal.ZERO;
        int read = 0;
        for (Matcher part = TIME_PART.matcher(time); part.find(); read = part.end()) {
            total = total.add(new BigDecimal(part.group(1)).multiply(unit(part.group(2))));
        }
        return read > 0 && read == time.length() ? total.stripTrailingZeros().toPlainString() : text;
    }

    private static BigDecimal unit(String name) {
        if (name.equals("ms") || name.startsWith("milli")) {
            return new BigDecimal("0.001");
        }
        return BigDecimal.valueOf(
                switch (name.charAt(0)) {
                    case 'm' -> 60;
                    case 'h' -> 3600;
                    case 'd' -> 86_400;
                    default -> 1;
                });
    }

    /**
     * Reads true, yes or on as true, and false, no or off as false, ignoring case. Returns empty for any other text.
     */
    public static Optional<Boolean> flag(String text) {
        return Optional.ofNullable(FLAGS.get(text.strip().toLowerCase(Locale.ROOT)));
    }

    /** Removes the prefix from a pin's name, so that {@code GPIO25} and {@code BCM 25} both give {@code 25}. */
    static String pin(String text) {
        return text.replaceFirst("(?i)^ *(?:gpio|bcm)[ _]?(?=\\d+ *$)", "");
    }

    /**
     * Converts a glyph's row, as Python or Arduino code writes it, to dots. For example, {@code 0x0A}, {@code 0b01010}
     * and {@code B01010} all give {@code .#.#.}.
     */
    public static String dotRow(String text) {
        String bits = text.matches("(?i)0x[01]?[0-9a-f]")
                ? Integer.toBinaryString(32 + Integer.decode(text)).substring(1)
                : text.replaceFirst("(?i)^0?b(?:000)?(?=[01]{5}$)", "");
        return bits.equals(text) ? text : bits.replace('0', '.').replace('1', '#');
    }

    /**
     * Converts a word that names a choice to its standard spelling. For example, {@code Grey} gives {@code gray}, and
     * {@code 2004} and {@code 4 × 20} both give {@code 20x4}.
     */
    static String word(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        Matcher size = (PART_NUMBER.matcher(word).matches() ? PART_NUMBER : SIZE).matcher(word);
        if (size.lookingAt()) {
            int first = Integer.parseInt(size.group(1));
            int second = Integer.parseInt(size.group(2));
            // No display has more than four rows or fewer than eight columns, so a first number of up to four must be
            // the rows.
            word = (first <= 4 ? second + "x" + first : first + "x" + second) + word.substring(size.end());
        }
        return word.replaceAll("[ _]", "-").replace("grey", "gray").replace("centre", "center");
    }

    /**
     * Returns a regular expression for the JSON Schema that matches every accepted spelling of the given words. Returns
     * empty for display sizes, which have too many spellings.
     */
    public static Optional<String> pattern(Collection<String> words) {
        if (words.stream().anyMatch(word -> word.matches("\\d.*"))) {
            return Optional.empty();
        }
        String any = String.join("|", words)
                .toLowerCase(Locale.ROOT)
                .replace("gray", "gray|grey")
                .replace("center", "center|centre")
                .replace("-", "[-_ ]");
        return Optional.of("^\\s*("
                + LETTER.matcher(any).replaceAll(it -> "[$0" + it.group().toUpperCase(Locale.ROOT) + "]") + ")\\s*$");
    }
}
