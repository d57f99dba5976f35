package lcdagent.daemon;

import java.time.Duration;
import lcdagent.screen.core.View;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.values.InputsUsed;
import lcdagent.screen.values.ParsedPayload;
import org.jspecify.annotations.Nullable;

/**
 * Saves CPU on readings that change nothing, which a busy topic brings many times a second. The savings are measured in
 * docs/performance.md.
 *
 * <p>A payload that the last drawing did not depend on waits a moment, so that several payloads share one wake-up of
 * the display's thread. Also, when only payloads have come and the view is the same, nothing is drawn or reported.
 */
final class QuietReadings {
    private static final Duration LONGEST_WAIT = Duration.ofMillis(250);

    private volatile InputsUsed inputsUsed = InputsUsed.NONE;
    private @Nullable View last;
    private int payloadsTaken;

    /**
     * Returns how long a payload may wait in the inbox. The wait is zero if the payload is a retained message or could
     * change what the display shows. Any thread may call this method.
     */
    Duration allowedWait(ParsedPayload payload) {
        return payload.origin() == Origin.REPLAY || inputsUsed.isTouchedBy(payload.updates())
                ? Duration.ZERO
                : LONGEST_WAIT;
    }

    void payloadTaken() {
        payloadsTaken++;
    }

    /**
     * Returns whether a step of the display ran only payloads and left the view as it was. Call this once per step.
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
