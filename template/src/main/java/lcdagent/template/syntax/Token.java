package lcdagent.template.syntax;

import lcdagent.template.data.Printer;

/** A token is one piece of a template's source. The text of a string has lost its quotes and escapes. */
record Token(Kind kind, String text, int line) {
    enum Kind {
        /** The token is text between tags. */
        TEXT,
        /** The token is the name in a <code>{name}</code> between tags. */
        PLACEHOLDER,
        NAME,
        /** The token is text in quotes, or a raw block. */
        STRING,
        NUMBER,
        /** The token is an operator, a bracket, or either end of a tag. */
        SYMBOL,
        END
    }

    /** Returns whether the token is the given word or symbol. */
    boolean is(String word) {
        return (kind == Kind.NAME || kind == Kind.SYMBOL) && text.equals(word);
    }

    TemplateException error(String message) {
        return new TemplateException(line, message);
    }

    String describe() {
        return switch (kind) {
            case END -> "the end of the template";
            case STRING, TEXT -> Printer.describe(text);
            default -> text;
        };
    }
}
