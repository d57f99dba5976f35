package lcdagent.daemon.state;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lcdagent.protocol.Command;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.ValueState;
import lcdagent.time.Now;
import lcdagent.time.TokenBucket;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Decides when a display's state is saved, and saves it off the display's thread. The content and the readings have a
 * file each, so that a change to one does not write the other again.
 */
public final class StateSaver {
    private static final Duration CONTENT_INTERVAL = Duration.ofSeconds(30);

    /** Readings are saved rarely, since sensors change their numbers all the time and would wear out the SD card. */
    private static final Duration READINGS_INTERVAL = Duration.ofMinutes(20);

    /**
     * The size limit of the readings file while the agent runs. Readings that do not fit are saved only on stop. A file
     * of this size written every 20 minutes makes 4.7 MB a day.
     */
    private static final int MOST_READINGS_BYTES = 64_000;

    private static final int BURST_BYTES = 1_000_000;

    private final boolean hasBroker;
    private final Executor disk;
    private final Consumer<Consumer<Now>> inbox;
    private final ScheduledFile content;
    private final ScheduledFile readings;
    private final Restored restored;
    /** Limits the bytes written to the readings file, early saves included, to 1 MB in a burst and 5.4 MB a day. */
    private final TokenBucket readingBytes = new TokenBucket(BURST_BYTES, Duration.ofMillis(16));

    /**
     * When to check whether a word reading, such as "open", has changed. Words are saved as promptly as pages.
     */
    private final SaveSchedule wordCheck = new SaveSchedule(CONTENT_INTERVAL);

    /** The readings as the last call of {@link #save} saw them, to tell whether any has changed since. */
    private @Nullable Map<String, ValueState> lastStates;

    /** The scene as the last call of {@link #save} saw it, to tell whether the light or a hidden page has changed since. */
    private @Nullable Scene lastScene;

    /**
     * The digests of the retained messages at the last {@link #retainedChecked}. The field is null if the published
     * content has changed since.
     */
    private @Nullable Map<String, List<Long>> checkedDigests;

    /** Loads a display's two state files. The inbox takes a task to be run on the display's thread. */
    public StateSaver(
            Path folder, String id, boolean hasBroker, Executor disk, Consumer<Consumer<Now>> inbox, Now now) {
        this.hasBroker = hasBroker;
        this.disk = disk;
        this.inbox = inbox;
        content = new ScheduledFile(new StateFile(folder, id), CONTENT_INTERVAL, now);
        readings = new ScheduledFile(new StateFile(folder, id + ".readings"), READINGS_INTERVAL, now);
        restored = new Restored(
                start -> usable(content.file.reread(start).or(readings.file.reread(start))), loaded(), now);
        if (!content.onDisk.readings().isEmpty()) {
            // Release 0.2.0 kept the readings in the content file, which is now rewritten without them.
            contentChanged(now);
        }
    }

    /** Returns the state that was loaded from the files at start. Call this only before the first {@link #save}. */
    public Saved loaded() {
        return usable(content.onDisk.or(readings.onDisk));
    }

    /** Drops the saved pages if no broker is configured, since no message could then remove those pages. */
    private Saved usable(Saved saved) {
        return hasBroker ? saved : saved.readingsAlone();
    }

    /** Notes that a message has replaced these pages, so that they no longer count as restored from the disk. */
    public void applied(List<Command> commands) {
        commands.forEach(restored::applied);
    }

    /** Returns a sentence on why a state file cannot be written, or an empty text if saving works. */
    public String trouble() {
        return content.trouble.isEmpty() ? readings.trouble : content.trouble;
    }

    public void contentChanged(Now now) {
        checkedDigests = null;
        content.schedule.changed(now);
    }

    /**
     * Schedules a save of the state file after the broker was asked which messages it still retains. The state file
     * lists a digest of each retained message that was applied. Nothing is scheduled if neither that list nor the
     * published pages have changed since the broker was last asked.
     */
    public void retainedChecked(Map<String, List<Long>> applied, Now now) {
        if (!applied.equals(checkedDigests)) {
            checkedDigests = applied;
            content.schedule.changed(now);
        }
    }

    /**
     * Handles a jump of the wall clock, by which the state files record their times. Corrects the ages and expiries
     * that were restored from the files, and has the files written again.
     */
    public void clockStepped(DisplayCore core, Now now) {
        restored.retime(core, now);
        content.rewrite(now);
        readings.rewrite(now);
    }

    /** Writes each state file that is due, and returns when to call again. Pass the scene that has just been drawn. */
    public long save(Scene scene, Map<String, ValueState> states, Supplier<Saved> snapshot, Now now) {
        scheduleChanges(scene, states, now);
        if (now.nanos() >= readingsDue()) {
            readings.save(snapshot.get().readingsAlone(), now);
        }
        if (now.nanos() >= wordCheckDue()) {
            wordCheck.written(now);
            Saved saved = snapshot.get().readingsAlone();
            if (saved.hasOtherWordReadingsThan(readings.onDisk)) {
                readings.save(saved, now);
            }
        }
        if (now.nanos() >= content.due()) {
            content.save(snapshot.get().withoutReadings(), now);
        }
        return Math.min(content.due(), Math.min(readingsDue(), wordCheckDue()));
    }

    /**
     * Returns when a changed word reading may next be saved. Such readings may change all the time, so they may use
     * only half of the write allowance. The other half is kept for readings that show or hide a page.
     */
    private long wordCheckDue() {
        return readings.isWriting() ? Now.NEVER : Math.max(wordCheck.due(), readingBytes.holds(BURST_BYTES / 2));
    }

    private long readingsDue() {
        return Math.max(readings.due(), readingBytes.holds(0));
    }

    /**
     * Schedules a save of whatever has changed. A change that a crash would undo for good is saved early: the broker
     * cannot replay the deletion of a page, and a device may never report the end of an alarm again.
     */
    // The map of states is replaced whenever a state changes, so comparing by identity is enough.
    @SuppressWarnings("ReferenceEquality")
    private void scheduleChanges(Scene scene, Map<String, ValueState> states, Now now) {
        // Keys and the backlight's rules can change the saved backlight settings without any message.
        Content before = lastScene == null ? loaded().content() : lastScene.content();
        if (before.backlight() != scene.content().backlight()
                || !before.dimming().equals(scene.content().dimming())) {
            contentChanged(now);
        }
        if (content.due() != Now.NEVER && scene.content().lacksSomethingOf(content.onDisk.content(), now)) {
            content.schedule.hurry(now);
        }
        if (states != lastStates) {
            readings.schedule.changed(now);
            wordCheck.changed(now);
        }
        if (lastScene != null && !lastScene.hidden().equals(scene.hidden())) {
            readings.schedule.hurry(now);
        }
        lastStates = states;
        lastScene = scene;
    }

    /**
     * Saves the state of a stopping display, and waits for the disk. Even unchanged readings are written, so that their
     * saved age is right.
     */
    public void finish(Saved saved, Now now) {
        readings.finish(saved.readingsAlone(), !saved.readings().isEmpty(), now);
        content.finish(saved.withoutReadings(), false, now);
    }

    /** One of a display's two state files, with its schedule and the state that was last written to it. */
    private final class ScheduledFile {
        final StateFile file;
        final SaveSchedule schedule;
        Saved onDisk;
        String trouble = "";

        /** Whether the file must be written even if the state equals {@link #onDisk}. */
        private boolean outdated;

        private @Nullable CompletableFuture<String> writing;

        ScheduledFile(StateFile file, Duration interval, Now now) {
            this.file = file;
            schedule = new SaveSchedule(interval);
            onDisk = file.load(now);
        }

        boolean isWriting() {
            return writing != null;
        }

        long due() {
            return isWriting() ? Now.NEVER : schedule.due();
        }

        void rewrite(Now now) {
            outdated |= onDisk.dependsOnClock() || !trouble.isEmpty();
            schedule.hurry(now);
        }

        void save(Saved saved, Now now) {
            if (!outdated && saved.equals(onDisk)) {
                schedule.cancel();
                return;
            }
            schedule.written(now);
            onDisk = saved;
            outdated = false;
            writing = CompletableFuture.supplyAsync(() -> write(saved, now), disk);
        }

        /** Writes the state file on the disk's thread. Returns why the write failed, or an empty text. */
        private String write(Saved saved, Now now) {
            Saved fitting = ReadingJson.within(MOST_READINGS_BYTES, saved, now);
            String outcome = file.save(fitting, now).orElse("");
            long bytes = outcome.isEmpty() && !saved.readings().isEmpty() ? file.footprint() : 0;
            inbox.accept(then -> written(fitting, outcome, bytes, then));
            return outcome;
        }

        private void written(Saved fitting, String outcome, long bytesOfReadings, Now now) {
            // Remembering only what was written frees the large readings that did not fit in the file.
            onDisk = fitting;
            writing = null;
            trouble = outcome;
            readingBytes.take(bytesOfReadings, now);
            if (!outcome.isEmpty()) {
                rewrite(now);
            }
        }

        void finish(Saved saved, boolean always, Now now) {
            boolean failed = writing != null && !writing.join().isEmpty();
            if (always || failed || outdated || !saved.equals(onDisk)) {
                file.save(saved, now).ifPresent(LoggerFactory.getLogger(StateSaver.class)::warn);
            }
        }
    }
}
