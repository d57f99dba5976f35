package lcdagent.daemon;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.Page;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when a display's state is saved, and does it off the display's thread. */
final class StateSaver {
    private static final Logger LOG = LoggerFactory.getLogger(StateSaver.class);
    /** Lets a burst, such as a retained replay, be saved whole. */
    private static final long GATHER = TimeUnit.SECONDS.toNanos(1);
    /** SD cards wear. */
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(30);

    /** How many saves may be made sooner than that for removals, before they too must keep to the interval. */
    private static final int EARLY_SAVES = 5;

    /** Readings never stop coming. This makes four saves in any hour at most. */
    private static final long READINGS_INTERVAL = TimeUnit.MINUTES.toNanos(20);

    private final StateFile file;
    private final Executor disk;
    private final Consumer<String> outcome;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private long earliest;
    private long due = Now.NEVER;
    private long readingsEarliest;
    private long readingsDue = Now.NEVER;
    private Content onDisk = Content.EMPTY;

    /** When all the early saves have been earned back, at one an interval. */
    private long rested;

    /** The outcome of each save is empty, or says what went wrong. */
    StateSaver(StateFile file, Executor disk, Consumer<String> outcome) {
        this.file = file;
        this.disk = disk;
        this.outcome = outcome;
    }

    long due() {
        return Math.min(due, readingsDue);
    }

    void changed(Now now) {
        due = Math.min(due, Math.max(earliest, now.nanos() + GATHER));
    }

    /**
     * Hurries if the file holds something that has been removed. After a crash the broker replays what was set, but a
     * deleted page leaves nothing to replay, and would be back for good.
     */
    void notice(Content content, Now now) {
        if (due != Now.NEVER && due > now.nanos() + GATHER && holdsRemoved(content, now)) {
            due = Math.min(due, Math.max(now.nanos() + GATHER, rested - (EARLY_SAVES - 1) * INTERVAL));
        }
    }

    private boolean holdsRemoved(Content content, Now now) {
        return !content.glyphs().keySet().containsAll(onDisk.glyphs().keySet())
                || onDisk.pages().entrySet().stream()
                        .anyMatch(saved -> saved.getValue().expires() > now.nanos()
                                && isRemoved(saved.getValue(), content.pages().get(saved.getKey())));
    }

    /** Deleting a retained line blanks it. */
    private static boolean isRemoved(Page saved, @Nullable Page page) {
        return page == null
                || page.edits().lines().entrySet().stream()
                        .anyMatch(line -> line.getValue().isEmpty()
                                && !"".equals(saved.edits().lines().get(line.getKey())));
    }

    void readingCame(Now now) {
        readingsDue = Math.min(readingsDue, Math.max(readingsEarliest, now.nanos() + GATHER));
    }

    void save(Saved saved, Now now) {
        boolean readingsAlone = due == Now.NEVER && readingsDue != Now.NEVER && writing.isDone();
        if (readingsDue != Now.NEVER) {
            readingsEarliest = now.nanos() + READINGS_INTERVAL;
            readingsDue = Now.NEVER;
        }
        if (!readingsAlone && now.nanos() < earliest && writing.isDone()) {
            rested = Math.max(rested, now.nanos()) + INTERVAL;
        }
        // A save for readings alone does not make a message wait for its own.
        earliest = readingsAlone ? earliest : now.nanos() + INTERVAL;
        due = writing.isDone() ? Now.NEVER : earliest;
        if (writing.isDone()) {
            onDisk = saved.content();
            writing = CompletableFuture.runAsync(
                    () -> outcome.accept(file.save(saved, now).orElse("")), disk);
        }
    }

    /** Saves what is left, before the process ends. */
    void finish(Saved saved, Now now) {
        writing.join();
        if (due() != Now.NEVER || earliest > 0 || readingsEarliest > 0) {
            file.save(saved, now).ifPresent(LOG::warn);
        }
    }
}
