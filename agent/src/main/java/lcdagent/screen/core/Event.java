package lcdagent.screen.core;

import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.values.ParsedPayload;
import org.jspecify.annotations.Nullable;

/** Something that happens to a display. A message's command is no event, since a command can be refused. */
public sealed interface Event {
    /** A topic, a URL, a file, a command or an entity has given a payload. */
    record PayloadArrived(ParsedPayload payload) implements Event {}

    /** A source gives no payload. The sentence says why, and an empty sentence ends the failure. */
    record SourceFailed(Source source, String sentence) implements Event {}

    record ButtonMoved(String name, boolean down) implements Event {}

    /** A button can no longer be read, so its gesture is dropped and the button counts as up. */
    record ButtonLost(String name) implements Event {}

    /**
     * The knob has moved by so many clicks, of which clockwise ones are positive.
     *
     * @param turnedAt when it moved, in nanoseconds. Clicks that waited for a slow draw come together, but were not quick.
     */
    record KnobTurned(int detents, long turnedAt) implements Event {}

    /**
     * An action that the outlet had taken has gone wrong.
     *
     * @param request the very object that the outlet was given; null if the report of a gesture was lost
     */
    record ActionFailed(@Nullable Request request, ActionFailure failure) implements Event {}

    record BrokerConnected() implements Event {}

    /** There is no connection to the broker at this address. The summary is a few words for the glass. */
    record BrokerAway(String summary, String address) implements Event {}

    /** The connection to Home Assistant was lost or has returned. */
    record HomeAssistantChanged(Outage outage) implements Event {}
}
