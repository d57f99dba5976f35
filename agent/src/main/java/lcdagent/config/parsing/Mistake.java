package lcdagent.config.parsing;

import lcdagent.protocol.Text;

/**
 * One thing that is wrong in a configuration.
 *
 * @param line 0 if the file could not be read
 * @param offset of the value in the file, which is the same for each alias of it
 * @param path the keys that lead to the value, or nothing
 * @param problem the cause and the fix. It may quote the file, so it is for the log and the terminal only.
 */
public record Mistake(String file, int line, int offset, String path, String problem) {
    /** Such as {@code config.yaml:12}. */
    public String place() {
        return line == 0 ? file : file + ":" + line;
    }

    @Override
    public String toString() {
        return (line == 0 ? "" : place() + ": ") + (path.isEmpty() ? "" : Text.escape(path) + ": ") + problem;
    }
}
