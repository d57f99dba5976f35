package lcdagent.daemon;

import java.util.List;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.screen.pages.Value;

/** What other threads hand to a display's own. */
sealed interface Event {
    /**
     * Where and how a message came.
     *
     * @param source the display's groups count from 0, and its own id is last
     */
    record Envelope(String topic, int source, boolean retained, long digest, long arrival) {}

    record Received(Envelope envelope, Command command) implements Event {}

    record Unreadable(Envelope envelope, Result result) implements Event {}

    record Read(Value value, String text, boolean retained) implements Event {}

    /** Any message after this is from a new session. */
    record Connecting() implements Event {}

    record Connected() implements Event {}

    /** With a few words, and the broker's address, for the glass. */
    record Down(String summary, String broker) implements Event {}

    /** The broker is being asked what these topics retain: see {@link Ledger}. */
    record Asking(List<String> topics) implements Event {}

    record Answered(List<String> topics) implements Event {}

    /** Something that degrades the status; an empty detail ends it. */
    record Trouble(Kind kind, String detail) implements Event {
        enum Kind {
            SUBSCRIPTION,
            DUPLICATE_ID,
            STATE_FILE
        }
    }

    record Stop() implements Event {}
}
