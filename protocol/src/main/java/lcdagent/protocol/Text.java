package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;

/** Reads text as people send it, and makes it safe to repeat. */
public final class Text {
    private static final int QUOTED_LENGTH = 60;

    private Text() {}

    /** Decodes UTF-8, or UTF-16 with a byte-order mark, or else Windows-1252. Every line ending becomes LF. */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static String characters(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (mark == 0xFFFE || mark == 0xFEFF) {
            return new String(bytes, mark == 0xFFFE ? UTF_16LE : UTF_16BE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            boolean markedUtf8 = mark == 0xEFBB && bytes.length > 2 && bytes[2] == (byte) 0xBF;
            return new String(bytes, markedUtf8 ? UTF_8 : Charset.forName("windows-1252"));
        }
    }

    /** The text in quotes for an error message: shortened, on one line and with nothing that a terminal obeys. */
    public static String quote(String text) {
        return '"' + escape(shorten(text, QUOTED_LENGTH)) + '"';
    }

    /** At most this many code points, the last being an ellipsis if any were dropped. */
    public static String shorten(String text, int length) {
        return text.codePointCount(0, text.length()) <= length
                ? text
                : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
    }

    /** Spells out control and format characters, so that the text stays text in a terminal or a log. */
    public static String escape(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            if (isInvisible(c)) {
                out.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    /** Whether this is a control or format character, a line separator or half a surrogate pair. */
    public static boolean isInvisible(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> false;
        };
    }
}
