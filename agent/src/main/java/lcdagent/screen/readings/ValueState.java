package lcdagent.screen.readings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lcdagent.protocol.Limits;
import lcdagent.time.Now;

/**
 * What is known of one value. Times are monotonic nanoseconds.
 *
 * @param previous the last reading before the latest that was not missing
 * @param retained the last reading that came as a retained message
 * @param arrival when the latest reading came; {@link Now#NEVER} if none has come
 * @param history the recent numbers, oldest first
 */
public record ValueState(
        Reading latest, Reading previous, Reading retained, long arrival, List<String> history, Remarks remarks) {

    public static final ValueState NONE =
            new ValueState(Reading.MISSING, Reading.MISSING, Reading.MISSING, Now.NEVER, List.of(), Remarks.NONE);

    public boolean hasArrived() {
        return arrival != Now.NEVER;
    }

    public boolean arrivedAfter(long time) {
        return hasArrived() && arrival > time;
    }

    public long staleAt(Value value) {
        return value.staleAfter() == null || !hasArrived()
                ? Now.NEVER
                : arrival + value.staleAfter().toNanos();
    }

    public ValueState after(Update update, Value value, Origin origin, long now) {
        Remarks answered = remarks.withFailure("");
        return switch (update) {
            case Update.Failed(String reason) -> with(remarks.withFailure(reason));
            case Update.Unrelated unrelated -> with(hasArrived() ? answered : answered.withHints(unrelated));
            case Update.Ignored(Reason reason) -> with(answered.withReason(reason));
            case Update.Cleared(Reading empty) ->
                isNumeric(value) ? with(answered) : after(Update.Reported.of(empty), value, origin, now);
            case Update.Reported(Reading reading, Reason reason) ->
                origin == Origin.REPLAY && isReplay(reading, value, now)
                        ? with(reason.readsLike(remarks.lastReason()) ? answered : answered.withReason(reason))
                        : new ValueState(
                                reading,
                                latest.isMissing() ? previous : latest,
                                origin == Origin.REPLAY ? reading : retained,
                                now,
                                origin == Origin.EXTRA_POLL && !history.isEmpty() ? history : historyWith(reading),
                                reason.equals(Reason.NONE)
                                        ? Remarks.NONE
                                        : (hasArrived() ? answered : Remarks.NONE).withReason(reason));
        };
    }

    private boolean isNumeric(Value value) {
        Reading last = latest.isMissing() ? previous : latest;
        return last.isMissing() ? value.decimals() != null : last.number().isPresent();
    }

    public ValueState with(Remarks next) {
        return next.equals(remarks) ? this : new ValueState(latest, previous, retained, arrival, history, next);
    }

    /** Returns whichever of the value's latest, previous and retained readings takes the most memory. */
    public Reading largest() {
        Reading larger = previous.bytes() > latest.bytes() ? previous : latest;
        return retained.bytes() > larger.bytes() ? retained : larger;
    }

    public ValueState latestAlone() {
        return new ValueState(latest, Reading.MISSING, Reading.MISSING, arrival, history, remarks);
    }

    public ValueState arrivedAt(long time) {
        return new ValueState(latest, previous, retained, time, history, remarks);
    }

    private List<String> historyWith(Reading next) {
        List<String> longer = new ArrayList<>(history);
        if (longer.size() >= Limits.COLUMNS) {
            longer.removeFirst();
        }
        longer.add(next.numeric());
        return Collections.unmodifiableList(longer);
    }

    /**
     * Returns whether a retained message only repeats what is known. That is so if the message equals the latest
     * reading, or if it equals the last retained message and the value is stale. While the value is fresh, the sequence
     * retained "closed", live "open", retained "closed" is a real change.
     */
    private boolean isReplay(Reading next, Value value, long now) {
        return hasArrived()
                && (next.equals(latest) || (!next.isMissing() && next.equals(retained) && staleAt(value) <= now));
    }

    public ValueStatus status(Value value, long now) {
        if (!remarks.failure().isEmpty()) {
            return new ValueStatus.Trouble(remarks.failure());
        } else if (!remarks.lastReason().equals(Reason.NONE)) {
            return new ValueStatus.Trouble(remarks.lastReason().sentence());
        } else if (!hasArrived()) {
            return new ValueStatus.Waiting(remarks.hint().isEmpty() ? remarks.mismatch() : remarks.hint());
        }
        return staleAt(value) <= now ? new ValueStatus.Stale() : new ValueStatus.Ok();
    }
}
