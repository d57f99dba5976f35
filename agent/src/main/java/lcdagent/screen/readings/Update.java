package lcdagent.screen.readings;

import java.util.function.Supplier;

/** What one payload, or the lack of one, means for one value. */
public sealed interface Update {
    /**
     * The payload gives the value a reading, or says that the value has none.
     *
     * @param reason why the reading is missing; none if there is a reading, or if the value's default stands in
     */
    record Reported(Reading reading, Reason reason) implements Update {
        public static Reported of(Reading reading) {
            return new Reported(reading, Reason.NONE);
        }

        public static Reported missing(Reason reason) {
            return new Reported(Reading.MISSING, reason);
        }
    }

    /**
     * The payload is not about this value, as happens on a shared topic. The value stays as it was, with no error.
     *
     * @param hint says what the payload lacks, for a value with no reading yet; empty if it is plainly another device's
     * @param mismatch how the payload differs from the value's {@code where}; empty if it does not
     */
    record Unrelated(Supplier<String> hint, Supplier<String> mismatch) implements Update {
        Unrelated(Supplier<String> hint) {
            this(hint, () -> "");
        }
    }

    /**
     * The value's template printed an empty text. As in Home Assistant, the empty text replaces any reading but a
     * number.
     */
    record Cleared(Reading reading) implements Update {}

    /** The payload cannot be used. The value keeps its last reading, and the status says why. */
    record Ignored(Reason reason) implements Update {}

    /** The source gave no payload. The value keeps its last reading, and the status says why until a payload comes. */
    record Failed(String sentence) implements Update {}
}
