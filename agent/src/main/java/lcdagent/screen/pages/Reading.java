package lcdagent.screen.pages;

import java.util.List;
import java.util.stream.Stream;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;

/**
 * The latest text of a value, when it goes stale, and its recent numbers, oldest first.
 *
 * @param retained the last text that came as a retained message
 */
record Reading(String text, String retained, long staleAt, List<String> history) {
    static final Reading NONE = new Reading(Readings.MISSING, Readings.MISSING, Now.NEVER, List.of());

    /**
     * Whether a retained text is no sign of life. One seen before the latest may have been sent again, as when a door
     * closes, so it counts, but it does not revive a stale value.
     */
    boolean isReplay(String next, Now now) {
        return next.equals(text) || (next.equals(retained) && staleAt <= now.nanos());
    }

    Reading then(String next, boolean nextRetained, long nextStaleAt) {
        return new Reading(
                next,
                nextRetained ? next : retained,
                nextStaleAt,
                Stream.concat(history.stream().skip(history.size() < Limits.COLUMNS ? 0 : 1), Stream.of(numeric(next)))
                        .toList());
    }

    static String numeric(String text) {
        return Readings.number(text).isPresent() ? text : Readings.MISSING;
    }
}
