package lcdagent.screen.readings;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the status and the log have to say about a value, besides its reading.
 *
 * @param reasons the last few different reasons why payloads were unusable, for the log
 * @param lastReason why the latest payload was unusable, for the status
 * @param hint which field an unrelated payload lacked, in case the configuration has a typo; or empty
 * @param mismatch how a payload differed from the value's {@code where}; or empty
 * @param failure a sentence on why the source gives no payload; or empty
 */
public record Remarks(List<Reason> reasons, Reason lastReason, String hint, String mismatch, String failure) {
    public static final Remarks NONE = new Remarks(List.of(), Reason.NONE, "", "", "");

    private static final int MOST_REASONS = 4;

    /**
     * Makes the remarks of a value restored from the state file. The status shows the reason, but it is not logged
     * again.
     */
    public static Remarks saved(String sentence) {
        return sentence.isEmpty() ? NONE : new Remarks(List.of(), new Reason.Saved(sentence), "", "", "");
    }

    Remarks withReason(Reason reason) {
        if (reason.equals(Reason.NONE)) {
            return this;
        } else if (reasons.contains(reason)) {
            return new Remarks(reasons, reason, hint, mismatch, failure);
        }
        boolean full = reasons.size() == MOST_REASONS;
        // A reason may quote its payload. A stream of bad payloads must not publish a new status for each.
        if (full && reason.getClass() == lastReason.getClass()) {
            return this;
        }
        List<Reason> next = Stream.concat(reasons.stream().skip(full ? 1 : 0), Stream.of(reason))
                .toList();
        return new Remarks(next, reason, hint, mismatch, failure);
    }

    /** Keeps the first hint and the first mismatch, so that a stream of payloads does not keep changing the status. */
    Remarks withHints(Update.Unrelated update) {
        return new Remarks(
                reasons,
                lastReason,
                hint.isEmpty() ? update.hint().get() : hint,
                mismatch.isEmpty() ? update.mismatch().get() : mismatch,
                failure);
    }

    Remarks withFailure(String next) {
        return new Remarks(reasons, lastReason, hint, mismatch, next);
    }
}
