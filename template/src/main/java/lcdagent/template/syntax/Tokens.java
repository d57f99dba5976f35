package lcdagent.template.syntax;

import java.util.List;

/** Holds the parsers' place in the tokens, and enforces the limits that keep a syntax tree shallow enough for the stack. */
final class Tokens {
    private static final int MAX_NESTING = 32;
    private static final int MAX_OPERATORS = 256;

    private final List<Token> tokens;
    private int at;
    private int nesting;
    private int operators;

    Tokens(List<Token> tokens) {
        this.tokens = tokens;
    }

    Token peek() {
        return peek(0);
    }

    Token peek(int ahead) {
        return tokens.get(Math.min(at + ahead, tokens.size() - 1));
    }

    Token next() {
        Token token = peek();
        at++;
        if (token.is("}}") || token.is("%}")) {
            operators = 0;
        }
        return token;
    }

    boolean at(String word) {
        return peek().is(word);
    }

    boolean skip(String word) {
        boolean found = at(word);
        if (found) {
            next();
        }
        return found;
    }

    /** Skips an operator as {@link #skip} does, and counts it, since each operator makes the tree deeper. */
    boolean operator(String word) throws TemplateException {
        if (at(word) && ++operators > MAX_OPERATORS) {
            throw peek().error("one tag may have " + MAX_OPERATORS + " operators; split it up with set");
        }
        return skip(word);
    }

    void expect(String word) throws TemplateException {
        if (!skip(word)) {
            throw unexpected(word);
        }
    }

    Token name(String what) throws TemplateException {
        if (peek().kind() != Token.Kind.NAME) {
            throw unexpected(what);
        }
        return next();
    }

    TemplateException unexpected(String expected) {
        return peek().error("expected " + expected + " but found " + peek().describe() + Advice.forToken(peek()));
    }

    void enter() throws TemplateException {
        if (++nesting > MAX_NESTING) {
            throw peek().error("brackets and blocks may be nested " + MAX_NESTING + " deep; split it up with set");
        }
    }

    void leave() {
        nesting--;
    }
}
