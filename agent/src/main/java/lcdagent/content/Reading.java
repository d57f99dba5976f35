package lcdagent.content;

import java.util.List;
import java.util.stream.Stream;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;

/** The latest text of a value, when it goes stale, and its recent numbers, oldest first. */
record Reading(String text, long staleAt, List<String> history) {
    static final Reading NONE = new Reading(Readings.MISSING, Now.NEVER, List.of());

    Reading then(String next, long nextStaleAt) {
        return new Reading(
                next,
                nextStaleAt,
                Stream.concat(history.stream().skip(history.size() < Limits.COLUMNS ? 0 : 1), Stream.of(numeric(next)))
                        .toList());
    }

    static String numeric(String text) {
        return Readings.number(text).isPresent() ? text : Readings.MISSING;
    }
}
