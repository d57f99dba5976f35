package lcdagent.protocol;

import java.util.HexFormat;

/** Rewrites a Python literal as JSON, token by token. JSON passes through with its meaning unchanged. */
final class PythonNotation {
    private final String in;
    private final StringBuilder out = new StringBuilder();
    private int at;

    private PythonNotation(String in) {
        this.in = in;
    }

    static String toJson(String text) {
        return new PythonNotation(text).rewrite();
    }

    private String rewrite() {
        while (at < in.length()) {
            char c = in.charAt(at++);
            switch (c) {
                case '"', '\'' -> string(c);
                case '(' -> out.append('[');
                case ')', ']', '}' -> close(c == ')' ? ']' : c);
                case '“', '”', '„', '‘', '’' ->
                    throw new Refusal("the JSON has the curly quote " + c + " where a straight one belongs; use \"");
                default -> {
                    if (isWordPart(c)) {
                        word();
                    } else {
                        out.append(Character.isSpaceChar(c) ? ' ' : c);
                    }
                }
            }
        }
        // JavaScript leaves half an emoji where it cuts a string, and Gson refuses that.
        StringBuilder whole = new StringBuilder(out.length());
        out.codePoints()
                .filter(c -> Character.getType(c) != Character.SURROGATE)
                .forEach(whole::appendCodePoint);
        return whole.toString();
    }

    /** Python allows a comma after the last element. */
    private void close(char bracket) {
        int last = out.length() - 1;
        while (last >= 0 && Character.isWhitespace(out.charAt(last))) {
            last--;
        }
        if (last >= 0 && out.charAt(last) == ',') {
            out.setCharAt(last, ' ');
        }
        out.append(bracket);
    }

    private static boolean isWordPart(char c) {
        return Character.isLetterOrDigit(c) || c == '-' || c == '+' || c == '.';
    }

    private void word() {
        int start = at - 1;
        while (at < in.length() && isWordPart(in.charAt(at))) {
            at++;
        }
        String word = in.substring(start, at);
        out.append(
                switch (word) {
                    case "True" -> "true";
                    case "False" -> "false";
                    case "None" -> "null";
                    case "nan",
                            "-nan",
                            "NaN",
                            "-NaN",
                            "NAN",
                            "INF",
                            "-INF",
                            "ovf",
                            "inf",
                            "-inf",
                            "Infinity",
                            "-Infinity" -> '"' + Readings.MISSING + '"';
                    default -> word;
                });
    }

    private void string(char quote) {
        out.append('"');
        while (at < in.length()) {
            char c = in.charAt(at++);
            if (c == quote) {
                out.append('"');
                return;
            } else if (c == '\\' && at < in.length()) {
                escape(in.charAt(at++));
            } else {
                literal(c);
            }
        }
        throw new Refusal("the JSON has a string with no closing " + quote + "; add it");
    }

    private void escape(char kind) {
        switch (kind) {
            case '"', '\\', '/', 'b', 'f', 'n', 'r', 't' -> out.append('\\').append(kind);
            case '\'' -> literal(kind);
            case 'x' -> hex(kind, 2);
            case 'u' -> hex(kind, 4);
            case 'U' -> hex(kind, 8);
            default -> throw badEscape(kind);
        }
    }

    private void hex(char kind, int digits) {
        try {
            for (char c : Character.toChars(HexFormat.fromHexDigits(in, at, at + digits))) {
                literal(c);
            }
            at += digits;
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw badEscape(kind);
        }
    }

    private static Refusal badEscape(char kind) {
        return new Refusal("the JSON has the bad escape " + Text.quote("\\" + kind) + "; write \\\\ for a backslash");
    }

    private void literal(char c) {
        if (c < ' ' || c == '"' || c == '\\') {
            out.append("\\u").append(HexFormat.of().toHexDigits(c));
        } else {
            out.append(c);
        }
    }
}
