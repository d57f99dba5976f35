package lcdagent.config.parsing;

import lcdagent.protocol.Text;

/**
 * One mistake in a configuration file, and where the mistake is.
 *
 * @param line the line number, or 0 if the file could not be read
 * @param offset the position of the value in the file; all YAML aliases of one value have the same offset
 * @param path the keys that lead to the value, joined by dots; empty for a mistake in the file as a whole
 * @param problem the cause and the fix. The text may quote the file, so show it only in the log or the terminal.
 */
public record Mistake(String file, int line, int offset, String path, String problem) {
    /** Returns the file and line of the mistake, such as {@code config.yaml:12}. */
    public String place() {
        return line == 0 ? file : file + ":" + line;
    }

    @Override
    public String toString() {
        return (line == 0 ? "" : place() + ": ") + (path.isEmpty() ? "" : Text.escape(path) + ": ") + problem;
    }
}
