package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.reload.Reloadable;
import lcdagent.sources.Refresh;
import lcdagent.template.syntax.Outline;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Has a display's values read again after its actions, which may have changed those values. This class detects when a
 * burst of actions is over, and each source's schedule decides whether to poll. Only the display's thread may call it.
 */
final class Refresher {
    /** A pause this long ends a burst of actions. The clicks of a knob and quick taps follow each other faster. */
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(750);

    private final BiConsumer<List<Value>, Refresh> polls;
    private final Asker asker;
    private final Reloadable<List<Value>> values;
    private long burstEnds = Now.NEVER;

    Refresher(Reloadable<List<Value>> values, BiConsumer<List<Value>, Refresh> polls, Asker asker) {
        this.values = values;
        this.polls = polls;
        this.asker = asker;
    }

    /**
     * Asks for the display's values to be read again, since an action has ended.
     *
     * @param reportedBy the value that reports the state of the menu setting that was changed; null for other actions
     */
    void actionEnded(@Nullable String reportedBy, Now now) {
        burstEnds = now.nanos() + PAUSE;
        refresh(values.get(), Refresh.ACTION_ENDED, now);
        if (reportedBy != null) {
            refresh(withInputs(reportedBy), Refresh.AWAITED, now);
        }
    }

    /** Returns the named value and, if a template computes that value, every value that the template depends on. */
    private List<Value> withInputs(String name) {
        List<Value> found = new ArrayList<>();
        // A template can only use values defined above it, so one pass from last to first finds all its inputs.
        for (Value value : values.get().reversed()) {
            if (value.name().equals(name) || found.stream().anyMatch(user -> mentions(user, value))) {
                found.add(value);
            }
        }
        return found;
    }

    private static boolean mentions(Value user, Value input) {
        if (!(user.source() instanceof Source.Computed computed)) {
            return false;
        }
        Outline outline = computed.template().outline();
        return outline.printed().contains(input.name()) || outline.operands().contains(input.name());
    }

    /**
     * Has the values read once more when a burst of actions is over. Returns the time at which to call again.
     *
     * @param moreMayFollow whether a key is held or an action is under way, so that the burst is not over
     */
    long step(boolean moreMayFollow, Now now) {
        if (moreMayFollow) {
            return Now.NEVER;
        }
        if (burstEnds <= now.nanos()) {
            burstEnds = Now.NEVER;
            refresh(values.get(), Refresh.BURST_ENDED, now);
        }
        return burstEnds;
    }

    private void refresh(List<Value> wanted, Refresh reason, Now now) {
        polls.accept(wanted, reason);
        asker.refresh(wanted, reason, now);
    }
}
