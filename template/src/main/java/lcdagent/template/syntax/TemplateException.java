package lcdagent.template.syntax;

/** A mistake in a template's source. The message names it and its fix, and leaves the line to {@link #line}. */
public final class TemplateException extends Exception {
    private final int line;

    public TemplateException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** The line within the template, from 1. */
    public int line() {
        return line;
    }
}
