package lcdagent.protocol;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import java.util.regex.Pattern;
import lcdagent.protocol.Command.Action;
import lcdagent.protocol.Command.DeleteGlyph;
import lcdagent.protocol.Command.DeletePage;
import lcdagent.protocol.Command.Notify;
import lcdagent.protocol.Command.SetAt;
import lcdagent.protocol.Command.SetBacklight;
import lcdagent.protocol.Command.SetFrame;
import lcdagent.protocol.Command.SetGlyph;
import lcdagent.protocol.Command.SetLine;
import lcdagent.protocol.Command.SetPage;
import lcdagent.protocol.Command.SetPower;
import lcdagent.protocol.Command.SetText;
import org.jspecify.annotations.Nullable;

/** Turns messages into commands and back. Topics here are the part after {@code set/}, such as {@code line/2}. */
public final class Codec {
    private static final Pattern POSITION = Pattern.compile("-?[0-9]{1,9}");

    private Codec() {}

    /** Reads one message, or throws a {@link Refusal}. */
    public static Command decode(String topic, byte[] payload) {
        if (payload.length > Limits.PAYLOAD_BYTES) {
            throw new Refusal("the payload is larger than 64 KiB (" + Limits.PAYLOAD_BYTES + " bytes); send less");
        }
        String text = Text.decode(payload);
        String[] level = topic.split("/", -1);
        return switch (level[0] + "/*".repeat(level.length - 1)) {
            case "text" -> new SetText(text);
            case "line/*" -> new SetLine(position(level[1]), text);
            case "at/*/*" -> new SetAt(position(level[1]), position(level[2]), text);
            case "frame" -> new SetFrame(frame(text));
            case "page/*" -> page(level[1], text);
            case "notify" -> notification(text);
            case "glyph/*" ->
                text.isBlank() ? new DeleteGlyph(level[1]) : new SetGlyph(level[1], Glyph.fromJson(Json.parse(text)));
            case "backlight" -> new SetBacklight(Fields.onOff(text));
            case "power" -> new SetPower(Fields.onOff(text));
            case "command" -> Fields.choice(text, Action.values());
            default ->
                throw new Refusal("there is no topic " + Text.quote("set/" + topic) + "; after set/ use text, line/<n>,"
                        + " at/<line>/<column>, frame, page/<name>, notify, glyph/<name>, backlight, power or command");
        };
    }

    private static int position(String level) {
        if (!POSITION.matcher(level).matches()) {
            throw new Refusal(Text.quote(level) + " is not a line or column; use a number, counting from 1");
        }
        return Integer.parseInt(level);
    }

    private static Frame frame(String text) {
        if (!text.isBlank() && !isJson(text)) {
            throw new Refusal("a frame is a JSON object such as {\"lines\": [\"Hello\"]}; send plain text to set/text");
        }
        return requireNonNullElse(frameOrText(text), Frame.of());
    }

    private static Command page(String name, String text) {
        Frame frame = frameOrText(text);
        return frame == null ? new DeletePage(name) : new SetPage(name, frame);
    }

    private static Command notification(String text) {
        Frame frame = frameOrText(text);
        if (frame == null) {
            throw new Refusal("the notification is empty; send text or a frame, or dismiss to set/command to end one");
        }
        return new Notify(frame);
    }

    /** Null for an empty payload or an empty object. */
    private static @Nullable Frame frameOrText(String text) {
        if (!isJson(text)) {
            return text.isBlank() ? null : Frame.text(text);
        }
        JsonObject json = Json.parse(text).getAsJsonObject();
        return json.isEmpty() ? null : Frame.fromJson(json);
    }

    private static boolean isJson(String text) {
        return text.stripLeading().startsWith("{");
    }

    public static Message encode(Command command) {
        return switch (command) {
            case SetText(String text) -> new Message("text", text);
            case SetLine(int line, String text) -> new Message("line/" + line, text);
            case SetAt(int line, int column, String text) -> new Message("at/" + line + "/" + column, text);
            case SetFrame(Frame frame) -> new Message("frame", frame.toJson().toString());
            case SetPage(String name, Frame frame) ->
                new Message("page/" + name, frame.toJson().toString());
            case DeletePage(String name) -> new Message("page/" + name, "");
            case Notify(Frame frame) -> new Message("notify", frame.toJson().toString());
            case SetGlyph(String name, Glyph glyph) ->
                new Message("glyph/" + name, glyph.toJson().toString());
            case DeleteGlyph(String name) -> new Message("glyph/" + name, "");
            case SetBacklight(boolean on) -> new Message("backlight", on ? "ON" : "OFF");
            case SetPower(boolean on) -> new Message("power", on ? "ON" : "OFF");
            case Action action -> new Message("command", Fields.name(action));
        };
    }
}
