package lcdagent.screen.values;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Reason;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.ValueState;

/**
 * The memory that the large readings of all displays may take together. A small reading is never counted or refused.
 * Each value counts once, by the largest reading that it keeps, so keeping the previous reading never costs a value its
 * place. The heap therefore holds about twice the budget.
 */
public final class ReadingBudget {
    private static final int MEGABYTES = 16;
    private static final Update REFUSAL = Update.Reported.missing(new Reason.OverBudget(MEGABYTES));

    private final AtomicLong left = new AtomicLong(MEGABYTES * 1_000_000L);

    Share share() {
        return new Share();
    }

    /**
     * The part of the memory budget for large readings that one display has taken. Only that display's thread may call.
     */
    final class Share {
        private long taken;

        /** Returns the updates, with an error in place of each large reading that the memory budget has no room for. */
        Map<String, Update> admit(Map<String, Update> updates, Map<String, ValueState> states) {
            Map<String, Update> admitted = updates;
            for (Map.Entry<String, Update> update : updates.entrySet()) {
                if (update.getValue() instanceof Update.Reported(Reading reading, Reason _)
                        && reading.isLarge()
                        && !take(reading.bytes() - counted(states.getOrDefault(update.getKey(), ValueState.NONE)))) {
                    admitted = new HashMap<>(admitted);
                    admitted.put(update.getKey(), REFUSAL);
                }
            }
            return admitted;
        }

        private boolean take(long bytes) {
            if (bytes <= 0) {
                return true;
            } else if (left.getAndUpdate(room -> room >= bytes ? room - bytes : room) < bytes) {
                return false;
            }
            taken += bytes;
            return true;
        }

        boolean isEmpty() {
            return taken == 0;
        }

        /**
         * Sets the display's share of the memory budget to what these states hold. The share may exceed the budget,
         * since readings from a state file are never refused.
         */
        void settle(Map<String, ValueState> states) {
            set(states.values().stream().mapToLong(ReadingBudget::counted).sum());
        }

        private void set(long bytes) {
            left.addAndGet(taken - bytes);
            taken = bytes;
        }
    }

    private static long counted(ValueState state) {
        Reading largest = state.largest();
        return largest.isLarge() ? largest.bytes() : 0;
    }
}
