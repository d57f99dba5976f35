package lcdagent.fleet.console;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Set;
import java.util.TreeSet;
import lcdagent.messaging.mqtt.Access;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;

/**
 * The body of a request to send, checked. A bad one is a {@link Refusal}.
 *
 * @param message with its topic after {@code set/}
 */
record SendRequest(String id, Message message) {
    private static final Set<String> CONTROLS =
            Set.of("backlight", "brightness", "backlight_color", "power", "command", "button");

    /** Text for the main page, or a notification. */
    static SendRequest text(JsonElement body) {
        if (!(body instanceof JsonObject json
                && json.get("id") instanceof JsonPrimitive id
                && json.get("text") instanceof JsonPrimitive text)) {
            throw new Refusal("The request needs an id and a text; add them.");
        }
        if (!Set.of("id", "text", "notify").containsAll(json.keySet())
                || (json.has("notify") && !(json.get("notify") instanceof JsonPrimitive flag && flag.isBoolean()))) {
            throw new Refusal(
                    "Beside id and text, the request may only have notify, as true or false; remove the rest.");
        }
        return new SendRequest(
                id.getAsString(),
                Codec.encode(
                        new JsonPrimitive(true).equals(json.get("notify"))
                                ? new Command.Notify(Frame.text(text.getAsString()))
                                : new Command.SetText(text.getAsString())));
    }

    /** A switch, a command, a key or the deletion of a page. */
    static SendRequest control(JsonElement body) {
        if (!(body instanceof JsonObject json
                && json.size() == 3
                && json.get("id") instanceof JsonPrimitive id
                && json.get("control") instanceof JsonPrimitive control
                && json.get("value") instanceof JsonPrimitive value)) {
            throw new Refusal("The request needs an id, a control and a value, and nothing else.");
        }
        Message message = new Message(control.getAsString(), value.getAsString());
        if (message.topic().equals("delete_page") && Access.canSend(message.payload())) {
            return new SendRequest(id.getAsString(), Codec.encode(new Command.DeletePage(message.payload())));
        }
        if (!CONTROLS.contains(message.topic())) {
            throw new Refusal(
                    Text.quote(message.topic()) + " is not a control; use delete_page with a page's name, or one of "
                            + String.join(", ", new TreeSet<>(CONTROLS)) + ".");
        }
        Codec.decode(message.topic(), message.bytes());
        return new SendRequest(id.getAsString(), message);
    }
}
