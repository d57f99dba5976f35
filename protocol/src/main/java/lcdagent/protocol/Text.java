package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Arrays;
import java.util.Locale;

/** Reads text as people send it, and makes it safe to repeat. */
public final class Text {
    private static final int QUOTED_LENGTH = 60;

    private Text() {}

    /**
     * Decodes UTF-8, or UTF-16 with a byte-order mark, or else Windows-1252. Text that is mostly UTF-8 stays so, and
     * only its stray bytes are taken for Windows-1252. Every line ending becomes LF.
     */
    public static String decode(byte[] bytes) {
        String text = characters(bytes);
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Whether the bytes are UTF-8 or marked UTF-16, so that {@link #decode} has nothing to guess. */
    public static boolean isUnicode(byte[] bytes) {
        return isUtf16(bytes) || Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }

    private static boolean isUtf16(byte[] bytes) {
        return bytes.length > 1 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
    }

    private static String characters(byte[] bytes) {
        if (isUnicode(bytes)) {
            return new String(bytes, isUtf16(bytes) ? UTF_16 : UTF_8);
        }
        String legacy = new String(bytes, Charset.forName("windows-1252"));
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = UTF_8.newDecoder();
        int stray = 0;
        // A sequence that the end cuts short is left unread, and is no evidence either way.
        while (utf8.decode(in, out, false).isError()) {
            out.put(legacy.charAt(in.position()));
            in.get();
            stray++;
        }
        String mixed = out.flip().toString();
        boolean mostlyUtf8 = mixed.codePoints().filter(c -> c > 0x7F).count() - stray > stray;
        return mostlyUtf8 || mixed.startsWith("\uFEFF") ? mixed : legacy;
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
