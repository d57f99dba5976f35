package lcdagent.daemon;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.screen.pages.Now;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides when a display's state is saved, and does it off the display's thread. */
final class StateSaver {
    private static final Logger LOG = LoggerFactory.getLogger(StateSaver.class);
    /** Lets a burst, such as a retained replay, be saved whole. */
    private static final long GATHER = TimeUnit.SECONDS.toNanos(1);
    /** SD cards wear. */
    private static final long INTERVAL = TimeUnit.SECONDS.toNanos(30);

    private final StateFile file;
    private final ExecutorService disk;
    private final Inbox inbox;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private long earliest;
    private long due = Now.NEVER;

    StateSaver(StateFile file, ExecutorService disk, Inbox inbox) {
        this.file = file;
        this.disk = disk;
        this.inbox = inbox;
    }

    long due() {
        return due;
    }

    void changed(Now now) {
        due = Math.min(due, Math.max(earliest, now.nanos() + GATHER));
    }

    void save(Saved saved, Now now) {
        earliest = now.nanos() + INTERVAL;
        due = writing.isDone() ? Now.NEVER : earliest;
        if (writing.isDone()) {
            writing = CompletableFuture.runAsync(
                    () -> inbox.post(new Event.Trouble(
                            Event.Trouble.Kind.STATE_FILE, file.save(saved, now).orElse(""))),
                    disk);
        }
    }

    /** Saves what is left, before the process ends. */
    void finish(Saved saved, Now now) {
        writing.join();
        if (due != Now.NEVER || earliest > 0) {
            file.save(saved, now).ifPresent(LOG::warn);
        }
    }
}
