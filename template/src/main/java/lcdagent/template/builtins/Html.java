package lcdagent.template.builtins;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Texts;

/** Jinja's {@code striptags}: removes comments and tags, joins the words with single spaces, and decodes references. */
final class Html {
    private static final Pattern REFERENCE =
            Pattern.compile("&(?:#([0-9]+);?|#[xX]([0-9a-fA-F]+);?|([a-zA-Z0-9]{1,32};?))");
    private static final String REPLACEMENT = "\uFFFD";

    /** The longest name that HTML knows without a semicolon. */
    private static final int LONGEST_BARE_NAME = 6;

    private Html() {}

    static String stripTags(String html, Budget budget) {
        String text = withSingleSpaces(without(without(html, "<!--", "-->"), "<", ">"));
        return REFERENCE.matcher(text).replaceAll(reference -> {
            budget.steps(1);
            String decimal = reference.group(1);
            String hex = reference.group(2);
            return Matcher.quoteReplacement(
                    decimal != null
                            ? numbered(decimal, 10)
                            : hex != null ? numbered(hex, 16) : named(reference.group(3)));
        });
    }

    /** Removes each part from an opening mark to the next closing mark. A part that is never closed stays. */
    private static String without(String text, String open, String close) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        while (true) {
            int start = text.indexOf(open, from);
            int end = start < 0 ? -1 : text.indexOf(close, start + open.length());
            if (end < 0) {
                return kept.append(text, from, text.length()).toString();
            }
            kept.append(text, from, start);
            from = end + close.length();
        }
    }

    private static String withSingleSpaces(String text) {
        StringBuilder joined = new StringBuilder();
        boolean afterSpace = false;
        for (char c : Texts.strip(text).toCharArray()) {
            boolean isSpace = Texts.isSpace(c);
            if (!isSpace || !afterSpace) {
                joined.append(isSpace ? ' ' : c);
            }
            afterSpace = isSpace;
        }
        return joined.toString();
    }

    private static String numbered(String digits, int radix) {
        int code = 0;
        for (int i = 0; i < digits.length() && code <= Character.MAX_CODE_POINT; i++) {
            code = code * radix + Character.digit(digits.charAt(i), radix);
        }
        if (code == 0 || code > Character.MAX_CODE_POINT || Character.getType(code) == Character.SURROGATE) {
            return REPLACEMENT;
        }
        if (code >= 0x80 && code <= 0x9F) {
            // HTML reads these numbers as Windows-1252, in which 146 is an apostrophe.
            String windows = new String(new byte[] {(byte) code}, Charset.forName("windows-1252"));
            return windows.equals(REPLACEMENT) ? Character.toString(code) : windows;
        }
        boolean isControl = Character.isISOControl(code) && "\t\n\f\r".indexOf(code) < 0;
        boolean isNoncharacter = (code >= 0xFDD0 && code <= 0xFDEF) || (code & 0xFFFE) == 0xFFFE;
        return isControl || isNoncharacter ? "" : Character.toString(code);
    }

    /** A few old names need no semicolon, and so may be followed directly by other letters. */
    private static String named(String name) {
        for (int end = name.length(); end > 1; end = Math.min(end - 1, LONGEST_BARE_NAME)) {
            String characters = Names.ALL.get(name.substring(0, end));
            if (characters != null) {
                return characters + name.substring(end);
            }
        }
        return "&" + name;
    }

    /** The table of HTML's named references, which is read when the first name is met. */
    private static final class Names {
        static final Map<String, String> ALL = read();

        private static Map<String, String> read() {
            try (InputStream in = requireNonNull(Html.class.getResourceAsStream("html-references.txt"))) {
                Map<String, String> names = new HashMap<>();
                for (String line : new String(in.readAllBytes(), US_ASCII).split("\n", -1)) {
                    if (!line.isEmpty() && !line.startsWith("#")) {
                        String[] words = line.split(" ", -1);
                        StringBuilder characters = new StringBuilder();
                        for (int i = 1; i < words.length; i++) {
                            characters.appendCodePoint(Integer.parseInt(words[i], 16));
                        }
                        names.put(words[0], characters.toString());
                    }
                }
                return names;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
