package lcdagent.template.data;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Handles text as Python does, by code points and with Python's rules for white space and case. */
public final class Texts {
    private static final int QUOTED = 40;

    private Texts() {}

    public static String string(Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw Failure.expected("text" + (value instanceof Number ? "; use | string first" : ""), value);
    }

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    public static String substring(String text, int from, int to) {
        int start = text.offsetByCodePoints(0, from);
        return text.substring(start, text.offsetByCodePoints(start, to - from));
    }

    /** Cuts a text short enough to quote in a message. */
    static String shorten(String text) {
        return text.length() > 2 * QUOTED ? substring(text, 0, QUOTED) + "..." : text;
    }

    public static boolean isSpace(int c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85;
    }

    public static String strip(String text) {
        return strip(text, null, true, true);
    }

    /** Takes the given characters off the ends of the text, or white space if {@code chars} is null. */
    public static String strip(String text, @Nullable String chars, boolean left, boolean right) {
        int from = 0;
        int to = text.length();
        while (left && from < to && isAmong(text.codePointAt(from), chars)) {
            from += Character.charCount(text.codePointAt(from));
        }
        while (right && from < to && isAmong(text.codePointBefore(to), chars)) {
            to -= Character.charCount(text.codePointBefore(to));
        }
        return text.substring(from, to);
    }

    private static boolean isAmong(int c, @Nullable String chars) {
        return chars == null ? isSpace(c) : chars.indexOf(c) >= 0;
    }

    public static boolean isAllOfCase(String text, boolean upper) {
        boolean anyUpper = text.codePoints().anyMatch(Character::isUpperCase);
        boolean anyLower = text.codePoints().anyMatch(Character::isLowerCase);
        return anyUpper == upper && anyLower != upper;
    }

    /** Changes the case one character at a time, since String's own methods take quadratic time on some letters. */
    public static String toCase(String text, boolean upper) {
        StringBuilder result = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            int next = i + Character.charCount(c);
            if (c < 0x80) {
                result.append((char) (upper ? Character.toUpperCase(c) : Character.toLowerCase(c)));
            } else if (upper) {
                result.append(Character.toString(c).toUpperCase(Locale.ROOT));
            } else {
                boolean endsWord = i > 0
                        && Character.isLetter(text.charAt(i - 1))
                        && (next == text.length() || !Character.isLetter(text.charAt(next)));
                result.appendCodePoint(c == 'Σ' && endsWord ? 'ς' : Character.toLowerCase(c));
            }
            i = next;
        }
        return result.toString();
    }

    public static String capitalize(String text) {
        if (text.isEmpty()) {
            return text;
        }
        int second = text.offsetByCodePoints(0, 1);
        return toCase(text.substring(0, second), true) + toCase(text.substring(second), false);
    }

    /** Adds this many copies of the fill on each side. A negative count adds none. */
    public static String pad(String text, long left, long right, String fill, Budget budget) {
        int before = Math.clamp(left, 0, Integer.MAX_VALUE);
        int after = Math.clamp(right, 0, Integer.MAX_VALUE);
        budget.text(text.length() + ((long) before + after) * fill.length());
        return fill.repeat(before) + text + fill.repeat(after);
    }
}
