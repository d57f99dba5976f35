package lcdagent.screen.readings;

import java.util.function.Supplier;

/** What one message means for one value. */
public sealed interface Update {
    /**
     * The message gives a reading, or says that there is none.
     *
     * @param reason why it is missing, as a sentence; empty if it is not, or if a default stands in
     */
    record Reported(Reading reading, String reason) implements Update {}

    /**
     * The message is about something else, and leaves the value as it was.
     *
     * @param reason for a value that no message has ever been about; empty if this is plainly another device's
     */
    record Unrelated(Supplier<String> reason) implements Update {}

    /** The message leaves the value as it was, but the status is to say why. */
    record Ignored(String reason) implements Update {}
}
