package lcdagent.screen.readings;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What there is to say about a value besides its reading. Each is a sentence, or empty.
 *
 * @param reasons for the log: the last few reasons since a payload could be used, each once
 * @param lastReason for the status: why the latest payload could not be used
 * @param hint what a payload about something else lacked, in case the configuration has a typo
 * @param failure why the source last gave no payload, until it gives one
 */
public record Remarks(List<String> reasons, String lastReason, String hint, String failure) {
    public static final Remarks NONE = saved("");

    private static final int MOST_REASONS = 4;
    private static final Pattern QUOTED = Pattern.compile("[\"'].*[\"']|[0-9]+");

    /** With a reason from before a restart. The status shows the reason, but the log has had it already. */
    public static Remarks saved(String reason) {
        return new Remarks(List.of(), reason, "", "");
    }

    Remarks withReason(String reason) {
        if (reason.isEmpty()) {
            return this;
        } else if (reasons.contains(reason)) {
            return new Remarks(reasons, reason, hint, failure);
        }
        boolean full = reasons.size() == MOST_REASONS;
        // A reason may quote its payload. A stream of bad payloads must not publish a new status for each.
        if (full && withoutQuotes(reason).equals(withoutQuotes(lastReason))) {
            return this;
        }
        List<String> next = Stream.concat(reasons.stream().skip(full ? 1 : 0), Stream.of(reason))
                .toList();
        return new Remarks(next, reason, hint, failure);
    }

    private static String withoutQuotes(String reason) {
        return QUOTED.matcher(reason).replaceAll("");
    }

    Remarks withHint(String next) {
        return new Remarks(reasons, lastReason, next, failure);
    }

    Remarks withFailure(String next) {
        return new Remarks(reasons, lastReason, hint, next);
    }
}
