package lcdagent.template.syntax;

/**
 * Reports a mistake in a template's source. The message names the mistake and its fix, and {@link #line} gives the
 * line.
 */
public sealed class TemplateException extends Exception {
    private final int line;

    public TemplateException(int line, String message) {
        super(message);
        this.line = line;
    }

    /** Returns the line within the template, counted from 1. */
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
