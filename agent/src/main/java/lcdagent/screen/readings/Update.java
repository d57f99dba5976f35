package lcdagent.screen.readings;

import java.util.function.Supplier;

/** What one payload, or the lack of one, means for one value. */
public sealed interface Update {
    /**
     * The payload gives a reading, or says that there is none.
     *
     * @param reason why the reading is missing, as a sentence; empty if it is not, or if a default stands in
     */
    record Reported(Reading reading, String reason) implements Update {}

    /**
     * The payload is about something else. That is no trouble, and leaves the value as it was.
     *
     * @param hint what the payload lacks, for a value that still waits; empty if it is plainly another device's
     */
    record Unrelated(Supplier<String> hint) implements Update {}

    /** The template printed an empty text. As in Home Assistant, that replaces any reading but a number. */
    record Cleared(Reading reading) implements Update {}

    /** The payload cannot be used. The reading stays, and the status says why. */
    record Ignored(String reason) implements Update {}

    /** No payload came. The reading stays, and the status says why until one comes. */
    record Failed(String reason) implements Update {}
}
