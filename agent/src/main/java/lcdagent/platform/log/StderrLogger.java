package lcdagent.platform.log;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes each message as one line, so that nothing in it can pose as another. */
final class StderrLogger extends LegacyAbstractLogger {
    private final boolean debug;
    private final boolean journal;

    StderrLogger(String name, boolean debug, boolean journal) {
        this.name = name;
        this.debug = debug;
        this.journal = journal;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        // The journal takes a priority from each line, and adds the time itself.
        String prefix =
                journal ? priority(level) : Instant.ofEpochSecond(Instant.now().getEpochSecond()) + " " + level + " ";
        StringBuilder out = new StringBuilder(prefix)
                .append(Text.escape(String.valueOf(MessageFormatter.basicArrayFormat(pattern, arguments))))
                .append('\n');
        if (thrown != null) {
            StringWriter trace = new StringWriter();
            thrown.printStackTrace(new PrintWriter(trace));
            trace.toString()
                    .lines()
                    .forEach(line -> out.append(prefix)
                            .append("  ")
                            .append(Text.escape(line.strip()))
                            .append('\n'));
        }
        System.err.print(out);
    }

    private static String priority(Level level) {
        return switch (level) {
            case ERROR -> "<3>";
            case WARN -> "<4>";
            case INFO -> "<6>";
            case DEBUG, TRACE -> "<7>";
        };
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return debug;
    }

    @Override
    public boolean isInfoEnabled() {
        return true;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
