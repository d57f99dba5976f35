package lcdagent.screen.readings;

import java.util.List;
import java.util.stream.Stream;

/**
 * What there is to say about a value besides its reading. Each is a sentence, or empty.
 *
 * @param reasons why payloads could not be used since the last that could, each once
 * @param hint what a payload about something else lacked, in case the configuration has a typo
 * @param failure why the source last gave no payload, until it gives one
 */
public record Remarks(List<String> reasons, String hint, String failure) {
    public static final Remarks NONE = new Remarks(List.of(), "", "");

    /** A reason may quote its payload. Without a limit, the status would change with each payload. */
    private static final int MOST_REASONS = 4;

    public Remarks withReason(String reason) {
        return reason.isEmpty() || reasons.contains(reason) || reasons.size() == MOST_REASONS
                ? this
                : new Remarks(Stream.concat(reasons.stream(), Stream.of(reason)).toList(), hint, failure);
    }

    Remarks withHint(String next) {
        return new Remarks(reasons, next, failure);
    }

    Remarks withFailure(String next) {
        return new Remarks(reasons, hint, next);
    }

    /** Empty if there is none. */
    public String lastReason() {
        return reasons.isEmpty() ? "" : reasons.getLast();
    }
}
