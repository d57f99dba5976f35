package lcdagent.config.sections;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tracks the quotes in a shell command just well enough to warn of an unquoted {@code $VALUE}. This is not a full shell
 * parser.
 */
final class ShellQuoting {
    private static final Pattern TOKEN = Pattern.compile("(?s)\\\\.|\\$?\\(|[\"')]|\\$\\{?VALUE\\b");

    private ShellQuoting() {}

    /**
     * Returns whether a command line's shell script, which is the argument after {@code -c}, uses {@code $VALUE}
     * outside double quotes.
     */
    static boolean hasUnquotedValue(List<String> arguments) {
        int script = arguments.indexOf("-c") + 1;
        return script > 0 && script < arguments.size() && hasUnquotedValue(arguments.get(script));
    }

    /**
     * Returns whether a shell script uses {@code $VALUE} outside double quotes. Text in single quotes is searched too,
     * because such text may be the script of an inner shell.
     */
    private static boolean hasUnquotedValue(String script) {
        Deque<String> open = new ArrayDeque<>();
        for (Matcher tokens = TOKEN.matcher(script); tokens.find(); ) {
            String token = tokens.group();
            boolean inDoubleQuotes = "\"".equals(open.peek());
            if (token.endsWith("VALUE") && !inDoubleQuotes) {
                return true;
            } else if (token.equals("'") && open.contains("'")) {
                // A closing single quote also ends any double quote or bracket that was opened after the opening single
                // quote.
                while (!open.pop().equals("'")) {}
            } else if (token.equals(open.peek())) {
                open.pop();
            } else if (token.equals("$(") || (token.equals("(") && !inDoubleQuotes)) {
                open.push(")");
            } else if (token.equals("\"") || (token.equals("'") && !inDoubleQuotes)) {
                open.push(token);
            }
        }
        return false;
    }
}
