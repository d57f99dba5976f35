package lcdagent.platform.log;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import lcdagent.platform.Clock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * The log of one thing that can go wrong again and again, such as a connection. The first ten lines are written at
 * once. Further lines are at least a minute apart, then two, and so on up to an hour, and each counts the lines left
 * out. The newest line is always written in the end, so the log ends on the true state. A quiet hour starts the
 * sequence again. Any thread may call.
 */
public final class TroubleLog {
    private static final int FREE_LINES = 10;
    private static final long FIRST_GAP = TimeUnit.MINUTES.toNanos(1);
    private static final long HOUR = TimeUnit.HOURS.toNanos(1);

    /** A warning may quote a message, so there is no end to the different ones. */
    private static final int MOST_REMEMBERED = 32;

    record Line(Level level, String text, @Nullable Throwable cause) {}

    private final Consumer<Line> out;
    private final LongSupplier clock;
    private final ObjLongConsumer<Runnable> timer;

    /** The warnings since the last change of state. */
    private final Set<String> warnings = new HashSet<>();

    private @Nullable Line waiting;
    private long unwritten;
    private int freeLines = FREE_LINES;
    private long gap;
    private long lastOffered;
    private long lastWritten;

    /** The name, such as a display's id, starts each line. */
    public TroubleLog(String name) {
        this(
                line -> LoggerFactory.getLogger(TroubleLog.class)
                        .atLevel(line.level())
                        .setCause(line.cause())
                        .log("{}: {}", name, line.text()),
                Clock.system()::now,
                (task, nanos) -> CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(task));
    }

    /** The timer runs a task after so many nanoseconds. */
    TroubleLog(Consumer<Line> out, LongSupplier clock, ObjLongConsumer<Runnable> timer) {
        this.out = out;
        this.clock = clock;
        this.timer = timer;
    }

    /** For each failure. The same text again is only counted, and written once an hour. */
    public void warn(String text) {
        offer(new Line(Level.WARN, text, null), true);
    }

    /** For a fault of the program's own, with its stack trace. */
    public void error(String text, Throwable cause) {
        offer(new Line(Level.ERROR, text, cause), true);
    }

    /** For each success. Says nothing unless there was a failure before. */
    public synchronized void recovered(String text) {
        if (!warnings.isEmpty()) {
            changed(Level.INFO, text);
        }
    }

    /** For a new state, after which earlier warnings are news again. */
    public synchronized void changed(Level level, String text) {
        warnings.clear();
        offer(new Line(level, text, null), false);
    }

    private synchronized void offer(Line line, boolean remember) {
        long now = clock.getAsLong();
        if (now - lastOffered >= HOUR) {
            freeLines = FREE_LINES;
            gap = 0;
        }
        lastOffered = now;
        unwritten++;
        if (warnings.size() > MOST_REMEMBERED) {
            warnings.clear();
        }
        boolean isRepeat = remember && !warnings.add(line.text());
        long wait = lastWritten + (isRepeat ? HOUR : gap) - now;
        if (wait <= 0) {
            write(line);
        } else if (!isRepeat) {
            if (waiting == null) {
                timer.accept(this::writeWaiting, wait);
            }
            waiting = line;
        }
    }

    private synchronized void writeWaiting() {
        if (waiting != null) {
            write(waiting);
        }
    }

    private void write(Line line) {
        freeLines = Math.max(0, freeLines - 1);
        String note = unwritten > 1 ? " (and " + (unwritten - 1) + " not logged)" : "";
        if (freeLines == 0) {
            note += gap == 0 ? " (this keeps happening, and is logged less often from now on)" : "";
            gap = Math.clamp(2 * gap, FIRST_GAP, HOUR);
        }
        out.accept(new Line(line.level(), line.text() + note, line.cause()));
        waiting = null;
        unwritten = 0;
        lastWritten = clock.getAsLong();
    }
}
