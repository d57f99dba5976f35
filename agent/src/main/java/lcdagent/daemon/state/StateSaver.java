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

    /** Numbers never stop coming. */
    private static final Duration READINGS_INTERVAL = Duration.ofMinutes(20);

    /** Readings beyond this size are saved only on stop. One such file in each interval makes 4.7 MB a day. */
    private static final int MOST_READINGS_BYTES = 64_000;

    private static final int BURST_BYTES = 1_000_000;

    private final boolean hasBroker;
    private final Executor disk;
    private final Consumer<Consumer<Now>> inbox;
    private final Part content;
    private final Part readings;
    private final Restored restored;
    /** However often the readings are saved early, they may write 1 MB at once and 5.4 MB a day. */
    private final TokenBucket readingBytes = new TokenBucket(BURST_BYTES, Duration.ofMillis(16));

    /** When to look for a changed reading that is no number. Such a reading is a state, and is saved as a page is. */
    private final SaveSchedule words = new SaveSchedule(CONTENT_INTERVAL);

    /** The readings as the last call of {@link #save} saw them, to tell whether any has changed since. */
    private @Nullable Map<String, ValueState> lastStates;

    /** The scene as the last call of {@link #save} saw it, to tell whether the light or a hidden page has changed since. */
    private @Nullable Scene lastScene;

    /** The digests of retained messages at the last {@link #retainedChecked}. Null if the content has changed since. */
    private @Nullable Map<String, List<Long>> checked;

    /** Opens the files. The inbox takes a task for the display's thread. */
    public StateSaver(
            Path folder, String id, boolean hasBroker, Executor disk, Consumer<Consumer<Now>> inbox, Now now) {
        this.hasBroker = hasBroker;
        this.disk = disk;
        this.inbox = inbox;
        content = new Part(new StateFile(folder, id), CONTENT_INTERVAL, now);
        readings = new Part(new StateFile(folder, id + ".readings"), READINGS_INTERVAL, now);
        restored = new Restored(
                start -> usable(content.file.reread(start).or(readings.file.reread(start))), loaded(), now);
        if (!content.onDisk.readings().isEmpty()) {
            contentChanged(now); // 0.2.0 kept the readings in this file.
        }
    }

    /** What the files held. Only before the first {@link #save}. */
    public Saved loaded() {
        return usable(content.onDisk.or(readings.onDisk));
    }

    /** With no broker, nobody could remove what was once published. */
    private Saved usable(Saved saved) {
        return hasBroker ? saved : saved.readingsAlone();
    }

    /** Notes that a message has applied these commands, so the pages that they are about no longer come from the disk. */
    public void applied(List<Command> commands) {
        commands.forEach(restored::applied);
    }

    /** Why saving fails, or empty. */
    public String trouble() {
        return content.trouble.isEmpty() ? readings.trouble : content.trouble;
    }

    public void contentChanged(Now now) {
        checked = null;
        content.schedule.changed(now);
    }

    /** Takes the digests that are left after the broker said what it retains. A repeated message leaves equal digests. */
    public void retainedChecked(Map<String, List<Long>> applied, Now now) {
        if (!applied.equals(checked)) {
            checked = applied;
            content.schedule.changed(now);
        }
    }

    /** The files tell their times by the wall clock, so a step of that clock corrects what came from them, and them too. */
    public void clockStepped(DisplayCore core, Now now) {
        restored.retime(core, now);
        content.rewrite(now);
        readings.rewrite(now);
    }

    /** Saves what is due, and returns when to call again. The scene is as it has just been drawn. */
    public long save(Scene scene, Map<String, ValueState> states, Supplier<Saved> snapshot, Now now) {
        scheduleChanges(scene, states, now);
        if (now.nanos() >= readingsDue()) {
            readings.save(snapshot.get().readingsAlone(), now);
        }
        if (now.nanos() >= wordsDue()) {
            words.written(now);
            Saved saved = snapshot.get().readingsAlone();
            if (saved.hasOtherWordsThan(readings.onDisk)) {
                readings.save(saved, now);
            }
        }
        if (now.nanos() >= content.due()) {
            content.save(snapshot.get().withoutReadings(), now);
        }
        return Math.min(content.due(), Math.min(readingsDue(), wordsDue()));
    }

    /** Text may never stop changing, so it leaves half of the bucket for the readings that show or hide a page. */
    private long wordsDue() {
        return readings.isWriting() ? Now.NEVER : Math.max(words.due(), readingBytes.holds(BURST_BYTES / 2));
    }

    private long readingsDue() {
        return Math.max(readings.due(), readingBytes.holds(0));
    }

    /**
     * Hurries for what a crash would otherwise undo for good. The broker replays what was set, but a deleted page leaves
     * nothing to replay, and the end of an alarm may never be reported again.
     */
    @SuppressWarnings("ReferenceEquality") // The map of states is replaced whenever a state changes.
    private void scheduleChanges(Scene scene, Map<String, ValueState> states, Now now) {
        // Keys and the backlight's rules change the saved light with no message.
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
            words.changed(now);
        }
        if (lastScene != null && !lastScene.hidden().equals(scene.hidden())) {
            readings.schedule.hurry(now);
        }
        lastStates = states;
        lastScene = scene;
    }

    /** Saves all that is left, and waits for the disk. Readings are written even if unchanged, for their age. */
    public void finish(Saved saved, Now now) {
        readings.finish(saved.readingsAlone(), !saved.readings().isEmpty(), now);
        content.finish(saved.withoutReadings(), false, now);
    }

    /** One of the two files. */
    private final class Part {
        final StateFile file;
        final SaveSchedule schedule;
        Saved onDisk;
        String trouble = "";

        /** Whether the file must be written even if the state equals {@link #onDisk}. */
        private boolean outdated;

        private @Nullable CompletableFuture<String> writing;

        Part(StateFile file, Duration interval, Now now) {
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
            outdated |= onDisk.tellsTime() || !trouble.isEmpty();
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

        /** On the disk's thread. */
        private String write(Saved saved, Now now) {
            Saved fitting = ReadingJson.within(MOST_READINGS_BYTES, saved, now);
            String outcome = file.save(fitting, now).orElse("");
            long bytes = outcome.isEmpty() && !saved.readings().isEmpty() ? file.footprint() : 0;
            inbox.accept(then -> written(fitting, outcome, bytes, then));
            return outcome;
        }

        private void written(Saved fitting, String outcome, long bytesOfReadings, Now now) {
            onDisk = fitting; // Lets go of the large readings that were left out.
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
