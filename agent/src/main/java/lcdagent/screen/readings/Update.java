package lcdagent.screen.readings;

import java.util.function.Supplier;

/** What one payload, or the lack of one, means for one value. */
public sealed interface Update {
    /**
     * The payload gives a reading, or says that there is none.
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
     * The payload is about something else. That is no trouble, and leaves the value as it was.
     *
     * @param hint what the payload lacks, for a value that still waits; empty if it is plainly another device's
     * @param mismatch how the payload differs from the value's {@code where}; empty if it does not
     */
    record Unrelated(Supplier<String> hint, Supplier<String> mismatch) implements Update {
        Unrelated(Supplier<String> hint) {
            this(hint, () -> "");
        }
    }

    /** The template printed an empty text. As in Home Assistant, that replaces any reading but a number. */
    record Cleared(Reading reading) implements Update {}

    /** The payload cannot be used. The reading stays, and the status says why. */
    record Ignored(Reason reason) implements Update {}

    /** No payload came. The reading stays, and the status says why until one comes. */
    record Failed(String sentence) implements Update {}
}
