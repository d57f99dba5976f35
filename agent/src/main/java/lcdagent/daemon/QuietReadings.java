package lcdagent.daemon;

import java.time.Duration;
import lcdagent.screen.core.View;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.values.InputsUsed;
import lcdagent.screen.values.ParsedPayload;
import org.jspecify.annotations.Nullable;

/**
 * Saves CPU on readings that change nothing, which a busy topic brings many times a second. Two measures do that, and
 * docs/performance.md has what each saves.
 *
 * <p>A payload that the last drawing did not depend on waits a moment, so that several payloads share one wake-up of the
 * display's thread. And when only payloads have come and the view is the same, nothing is drawn or reported.
 */
final class QuietReadings {
    private static final Duration LONGEST_WAIT = Duration.ofMillis(250);

    private volatile InputsUsed inputsUsed = InputsUsed.NONE;
    private @Nullable View last;
    private int payloadsTaken;

    /** Returns how long the payload may wait in the inbox, which is zero if it can change the glass. Any thread may call. */
    Duration allowedWait(ParsedPayload payload) {
        return payload.origin() == Origin.REPLAY || inputsUsed.isTouchedBy(payload.updates())
                ? Duration.ZERO
                : LONGEST_WAIT;
    }

    void payloadTaken() {
        payloadsTaken++;
    }

    /**
     * Ends a step of the display. Returns whether all of the step's tasks were payloads, and left the view as it was.
     *
     * @param used the readings that the view was made from
     */
    boolean changedNothing(int tasks, View view, InputsUsed used) {
        boolean unchanged = payloadsTaken == tasks && last != null && view.looksLike(last);
        payloadsTaken = 0;
        last = view;
        inputsUsed = used;
        return unchanged;
    }
}
