package lcdagent.template.syntax;

/** A mistake in a template's source. The message names it and its fix, and leaves the line to {@link #line}. */
public sealed class TemplateException extends Exception {
    private final int line;

    public TemplateException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** The line within the template, from 1. */
    public int line() {
        return line;
    }

    /** The template uses a variable that is not defined. */
    public static final class UnknownName extends TemplateException {
        private final String name;

        UnknownName(int line, String name, String advice) {
            super(line, "unknown name " + name + "; " + advice);
            this.name = name;
        }

        public String name() {
            return name;
        }
    }
}
