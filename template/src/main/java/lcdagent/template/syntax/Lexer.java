package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Readings;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Texts;

/**
 * Splits a template into tokens. The lexer handles comments, raw blocks and white space control, so the parser never
 * sees them.
 */
final class Lexer {
    private static final Pattern RAW = Pattern.compile("\\s*raw\\s*(?:-%}\\s*|%})");
    private static final Pattern END_RAW = Pattern.compile("\\{%([-+]?)\\s*endraw\\s*(?:-%}\\s*|\\+?%})");
    private static final Pattern NUMBER = Pattern.compile(
            "0[xXbBoO][0-9a-fA-F_]+|(?<!\\.)[0-9][0-9_]*(?:\\.[0-9][0-9_]*)?(?:[eE][-+]?[0-9]+)?|[0-9]+");
    private static final List<String> PAIRS = List.of("**", "//", "==", "!=", "<=", ">=");

    private final String source;
    private final boolean placeholders;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int line = 1;

    private Lexer(String source, boolean placeholders) {
        this.source = source;
        this.placeholders = placeholders;
    }

    /** Splits a text in which nothing counts as a tag. */
    static List<Token> splitPlain(String source) {
        Lexer lexer = new Lexer(source, true);
        lexer.text(source.length(), false);
        return lexer.tokens;
    }

    static List<Token> split(String source, boolean placeholders) throws TemplateException {
        // Jinja reads every kind of line end as \n, and drops one at the very end.
        String text = source.replace("\r\n", "\n").replace('\r', '\n');
        Lexer lexer = new Lexer(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text, placeholders);
        while (lexer.at < lexer.source.length()) {
            lexer.textAndTag();
        }
        lexer.add(Token.Kind.END, "", lexer.at);
        return lexer.tokens;
    }

    private void textAndTag() throws TemplateException {
        int open = source.indexOf('{', at);
        while (open >= 0 && "{%#".indexOf(charAt(open + 1)) < 0) {
            open = source.indexOf('{', open + 1);
        }
        if (open < 0) {
            text(source.length(), false);
            return;
        }
        char sign = charAt(open + 2);
        text(open, sign == '-');
        int inside = open + (sign == '-' || sign == '+' ? 3 : 2);
        Matcher raw = RAW.matcher(source).region(inside, source.length());
        if (charAt(open + 1) == '#') {
            comment(inside);
        } else if (charAt(open + 1) == '%' && raw.lookingAt()) {
            raw(raw.end());
        } else {
            tag(source.substring(open, open + 2), inside);
        }
    }

    private void text(int end, boolean trim) {
        Matcher name = Readings.PLACEHOLDER.matcher(source).region(at, end);
        while (placeholders && name.find()) {
            add(Token.Kind.TEXT, source.substring(at, name.start()), name.start());
            add(Token.Kind.PLACEHOLDER, name.group(1), name.end());
        }
        String text = source.substring(at, end);
        add(Token.Kind.TEXT, trim ? text.stripTrailing() : text, end);
    }

    private void comment(int inside) throws TemplateException {
        int close = source.indexOf("#}", inside);
        if (close < 0) {
            throw new TemplateException(line, "{# is never closed; end the comment with #}");
        }
        moveTo(close + 2);
        if (close > inside && charAt(close - 1) == '-') {
            skipSpace();
        }
    }

    private void raw(int inside) throws TemplateException {
        Matcher end = END_RAW.matcher(source);
        if (!end.find(inside)) {
            throw new TemplateException(line, "raw is never closed; add {% endraw %}");
        }
        String text = source.substring(inside, end.start());
        add(Token.Kind.STRING, end.group(1).equals("-") ? text.stripTrailing() : text, end.end());
    }

    private void tag(String open, int inside) throws TemplateException {
        String close = open.equals("{{") ? "}}" : "%}";
        int first = line;
        add(Token.Kind.SYMBOL, open, inside);
        int braces = 0;
        for (skipSpace(); at < source.length(); skipSpace()) {
            char c = charAt(at);
            int end = c == '-' || (c == '+' && close.equals("%}")) ? at + 1 : at;
            if (braces <= 0 && source.startsWith(close, end)) {
                add(Token.Kind.SYMBOL, close, end + 2);
                if (c == '-') {
                    skipSpace();
                }
                return;
            }
            braces += c == '{' ? 1 : c == '}' ? -1 : 0;
            token(c);
        }
        if (braces > 0) {
            throw new TemplateException(first, "a { is never closed; inside a tag, write names without {{ }}");
        }
        throw new TemplateException(first, open + " is never closed; end it with " + close);
    }

    private void token(char c) throws TemplateException {
        if (c == '\'' || c == '"') {
            string(c);
        } else if (c >= '0' && c <= '9') {
            Matcher number = NUMBER.matcher(source).useTransparentBounds(true).region(at, source.length());
            int end = number.lookingAt() ? number.end() : at + 1;
            add(Token.Kind.NUMBER, source.substring(at, end), end);
        } else if (Character.isLetter(c) || c == '_') {
            int end = at;
            while (Character.isLetterOrDigit(charAt(end)) || charAt(end) == '_') {
                end++;
            }
            add(Token.Kind.NAME, source.substring(at, end), end);
        } else {
            // A character that means nothing is left to the parser, which knows what was expected.
            String pair = source.substring(at, Math.min(at + 2, source.length()));
            String symbol = PAIRS.contains(pair) ? pair : Character.toString(source.codePointAt(at));
            add(Token.Kind.SYMBOL, symbol, at + symbol.length());
        }
    }

    private void string(char quote) throws TemplateException {
        StringBuilder text = new StringBuilder();
        int i = at + 1;
        while (i < source.length() && charAt(i) != quote) {
            if (charAt(i) == '\\') {
                i = escape(i + 1, text);
            } else {
                text.append(charAt(i++));
            }
        }
        if (i >= source.length()) {
            throw new TemplateException(line, "a quote is never closed; end the text with " + quote);
        }
        add(Token.Kind.STRING, text.toString(), i + 1);
    }

    /** Reads the escape that follows a backslash, and returns the position after the escape. */
    private int escape(int from, StringBuilder text) throws TemplateException {
        char c = charAt(from);
        int simple = "\\'\"abfnrtv".indexOf(c);
        int hex = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
        int end = from + 1;
        if (simple >= 0) {
            text.append("\\'\"\007\b\f\n\r\t\013".charAt(simple));
        } else if (hex > 0) {
            end += hex;
            Long code = end > source.length() ? null : Numbers.parseInteger(source.substring(from + 1, end), 16);
            if (code == null || code < 0 || code > Character.MAX_CODE_POINT) {
                throw new TemplateException(
                        line, "\\" + c + " needs a character's " + hex + " hex digits; for a backslash write \\\\");
            }
            text.appendCodePoint(code.intValue());
        } else if (c >= '0' && c <= '7') {
            while (end < from + 3 && charAt(end) >= '0' && charAt(end) <= '7') {
                end++;
            }
            text.append((char) Integer.parseInt(source, from, end, 8));
        } else if (c != '\n') {
            text.append('\\').append(c);
        }
        return end;
    }

    private void add(Token.Kind kind, String text, int end) {
        if (kind != Token.Kind.TEXT || !text.isEmpty()) {
            tokens.add(new Token(kind, text, line));
        }
        moveTo(end);
    }

    private void skipSpace() {
        while (Texts.isSpace(charAt(at))) {
            moveTo(at + 1);
        }
    }

    private void moveTo(int end) {
        for (; at < end; at++) {
            line += charAt(at) == '\n' ? 1 : 0;
        }
    }

    private char charAt(int index) {
        return index < source.length() ? source.charAt(index) : '\0';
    }
}
