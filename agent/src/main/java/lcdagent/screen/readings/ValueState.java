package lcdagent.screen.readings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import lcdagent.protocol.Limits;

/**
 * What is known of one value. Times are monotonic nanoseconds.
 *
 * @param previous the last reading before the latest that was not missing
 * @param retained the last that came as a retained message
 * @param arrival of the latest; {@link #NEVER} if none has come
 * @param history the recent numbers, oldest first
 * @param reasons why messages could not be used since the last that could, each once
 */
public record ValueState(
        Reading latest, Reading previous, Reading retained, long arrival, List<String> history, List<String> reasons) {
    private static final long NEVER = Long.MAX_VALUE;

    public static final ValueState NONE =
            new ValueState(Reading.MISSING, Reading.MISSING, Reading.MISSING, NEVER, List.of(), List.of());

    /** A reason may quote its message. Without a limit, the status would change with each one. */
    private static final int MOST_REASONS = 4;

    public boolean hasArrived() {
        return arrival != NEVER;
    }

    public long staleAt(Value value) {
        return value.staleAfter() == null || !hasArrived()
                ? NEVER
                : arrival + value.staleAfter().toNanos();
    }

    public ValueState after(Update update, Value value, boolean isRetained, long now) {
        return switch (update) {
            case Update.Unrelated(Supplier<String> reason) ->
                hasArrived() || reasons.size() == MOST_REASONS ? this : noting(reason.get());
            case Update.Ignored(String reason) -> noting(reason);
            case Update.Reported(Reading reading, String reason) ->
                isRetained && isReplay(reading, value, now)
                        ? this
                        : new ValueState(
                                reading,
                                latest.isMissing() ? previous : latest,
                                isRetained ? reading : retained,
                                now,
                                historyWith(reading),
                                reason.isEmpty() ? List.of() : hasArrived() ? adding(reason) : List.of(reason));
        };
    }

    private List<String> historyWith(Reading next) {
        List<String> longer = new ArrayList<>(history.subList(history.size() < Limits.COLUMNS ? 0 : 1, history.size()));
        longer.add(next.numeric());
        return List.copyOf(longer);
    }

    /**
     * A retained reading is only a replay if it repeats the latest, or repeats the last retained one after the value
     * has gone stale. Before that it counts: retained "closed", live "open", retained "closed" is a real change.
     */
    private boolean isReplay(Reading next, Value value, long now) {
        return !next.isMissing() && (next.equals(latest) || (next.equals(retained) && staleAt(value) <= now));
    }

    private ValueState noting(String reason) {
        return new ValueState(latest, previous, retained, arrival, history, adding(reason));
    }

    private List<String> adding(String reason) {
        return reason.isEmpty() || reasons.contains(reason) || reasons.size() == MOST_REASONS
                ? reasons
                : Stream.concat(reasons.stream(), Stream.of(reason)).toList();
    }

    /** As the status has it: ok, waiting, stale, or a sentence. */
    public String status(Value value, long now) {
        if (!reasons.isEmpty()) {
            return reasons.getLast();
        }
        return !hasArrived() ? "waiting" : staleAt(value) <= now ? "stale" : "ok";
    }
}
