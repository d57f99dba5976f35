package lcdagent.daemon.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Remarks;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.time.Now;

/**
 * The state of a display that outlasts a restart: its published content and its readings. The digests of the retained
 * messages already applied are saved with the content, so that digests and content never disagree.
 */
public record Saved(Content content, Map<String, List<Long>> applied, Map<String, Defined> readings) {
    public static final Saved NOTHING = new Saved(Content.EMPTY, Map.of(), Map.of());

    /** A value's state, with the {@link Value#definition} under which its readings were taken. */
    public record Defined(String definition, ValueState state) {}

    public static Saved of(DisplayCore core, List<Value> values, Map<String, List<Long>> applied) {
        Map<String, Defined> readings = new TreeMap<>();
        for (Value value : values) {
            ValueState state = core.readings().state(value.name());
            // Entities and lines are not saved. A saved state would look live, and both are read again at start.
            boolean isReadAtStart = value.source() instanceof Source.OfEntity || value.source() instanceof Source.Line;
            if (state.hasArrived() && !isReadAtStart) {
                // The only remark worth saving is why the reading is missing. The others are outdated by a restart.
                String reason = state.latest().isMissing()
                        ? state.remarks().lastReason().sentence()
                        : "";
                readings.put(value.name(), new Defined(value.definition(), state.with(Remarks.saved(reason))));
            }
        }
        return new Saved(core.pages().scene().content(), applied, readings);
    }

    Saved readingsAlone() {
        return new Saved(Content.EMPTY, Map.of(), readings);
    }

    Saved withoutReadings() {
        return new Saved(content, applied, Map.of());
    }

    /** Returns this saved state, but with the readings of the other state if this one has no readings. */
    Saved or(Saved other) {
        return readings.isEmpty() ? new Saved(content, applied, other.readings) : this;
    }

    /**
     * Returns whether a reading such as "open" differs between this saved state and the other. Such a change is saved
     * early, since a door may not report again for days. Numbers and large readings do not count: they change so often
     * that saving each change would wear the SD card.
     */
    boolean hasOtherWordReadingsThan(Saved other) {
        return readings.entrySet().stream().anyMatch(entry -> {
            Reading latest = entry.getValue().state().latest();
            Defined before = other.readings.get(entry.getKey());
            return before == null
                    ? isWord(latest)
                    : !latest.equals(before.state().latest())
                            && (isWord(latest) || isWord(before.state().latest()));
        });
    }

    private static boolean isWord(Reading reading) {
        return reading.number().isEmpty() && !reading.isLarge();
    }

    /** Returns whether the saved state depends on the clock, because it has a reading's age or a page's expiry. */
    boolean dependsOnClock() {
        return !readings.isEmpty() || content.pages().values().stream().anyMatch(page -> page.expires() != Now.NEVER);
    }

    /** Gives the core the saved content, and the readings of the values that the configuration still defines as before. */
    public void restoreTo(DisplayCore core, List<Value> values, Now now) {
        Map<String, ValueState> kept = new HashMap<>();
        for (Value value : values) {
            Defined saved = readings.get(value.name());
            if (saved != null && saved.definition().equals(value.definition())) {
                kept.put(value.name(), saved.state());
            }
        }
        core.pages().restore(Scene.of(content, now));
        core.readings().restore(kept);
    }
}
