package lcdagent.protocol;

/** The controller's own cursor, at a line and column counted from 1. */
public record Cursor(int line, int column, Style style) {
    public enum Style {
        UNDERLINE,
        BLINK
    }

    public Cursor {
        if (line < 1 || column < 1) {
            throw new Refusal("lines and columns count from 1; use 1 or more");
        }
    }
}
