package lcdagent.config.sections;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Follows the quotes of a shell command far enough for a warning. It is no parser of the shell's language. */
final class ShellQuoting {
    private static final Pattern TOKEN = Pattern.compile("(?s)\\\\.|\\$?\\(|[\"')]|\\$\\{?VALUE\\b");

    private ShellQuoting() {}

    /** Whether the script after {@code -c} has {@code $VALUE} outside double quotes. */
    static boolean hasUnquotedValue(List<String> arguments) {
        int script = arguments.indexOf("-c") + 1;
        return script > 0 && script < arguments.size() && hasUnquotedValue(arguments.get(script));
    }

    /** Text in single quotes is followed like the rest, since it may be the script of an inner shell. */
    private static boolean hasUnquotedValue(String script) {
        Deque<String> open = new ArrayDeque<>();
        for (Matcher tokens = TOKEN.matcher(script); tokens.find(); ) {
            String token = tokens.group();
            boolean inDoubleQuotes = "\"".equals(open.peek());
            if (token.endsWith("VALUE") && !inDoubleQuotes) {
                return true;
            } else if (token.equals("'") && open.contains("'")) {
                // A single quote closes whatever was opened inside it.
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
