package lcdagent.screen.core;

import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.values.ParsedPayload;
import org.jspecify.annotations.Nullable;

/**
 * Something that happens to a display, such as a reading or a key press. A command from a message is not an event,
 * since a command can be refused.
 */
public sealed interface Event {
    /** A topic, a URL, a file, a command or an entity has given a payload. */
    record PayloadArrived(ParsedPayload payload) implements Event {}

    /** A source has failed to give a payload. The sentence says why, and an empty sentence clears the failure. */
    record SourceFailed(Source source, String sentence) implements Event {}

    record ButtonMoved(String name, boolean down) implements Event {}

    /** A button can no longer be read, so its gesture is dropped and the button counts as up. */
    record ButtonLost(String name) implements Event {}

    /**
     * The knob has been turned by this many clicks. Clockwise clicks are positive.
     *
     * @param turnedAt when the knob moved, in nanoseconds. The knob's speed is judged by this time, since slow clicks
     *     that queued up during a draw are handled together.
     */
    record KnobTurned(int detents, long turnedAt) implements Event {}

    /**
     * An action has failed after it was started.
     *
     * @param request the same object that the outlet was given; null if a button's event was lost
     */
    record ActionFailed(@Nullable Request request, ActionFailure failure) implements Event {}

    record BrokerConnected() implements Event {}

    /**
     * There is no connection to the broker at this address. The summary gives the reason in a few words for the
     * display.
     */
    record BrokerAway(String summary, String address) implements Event {}

    /** The connection to Home Assistant was lost or has returned. */
    record HomeAssistantChanged(Outage outage) implements Event {}

    /** The agent is about to end, so the next view is the last. A reload never causes this event. */
    record Stopping() implements Event {}
}
