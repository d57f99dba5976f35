package lcdagent.protocol;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import java.util.regex.Pattern;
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
            case "text" -> new Command.SetText(text);
            case "line/*" -> new Command.SetLine(position(level[1]), text);
            case "at/*/*" -> new Command.SetAt(position(level[1]), position(level[2]), text);
            case "frame" -> new Command.SetFrame(frame(text));
            case "page/*" -> page(level[1], text);
            case "notify" -> notification(text);
            case "glyph/*" ->
                text.isBlank()
                        ? new Command.DeleteGlyph(level[1])
                        : new Command.SetGlyph(level[1], Glyph.fromJson(Json.parse(text)));
            case "backlight" ->
                isToggle(text) ? Command.Toggle.BACKLIGHT : new Command.SetBacklight(Fields.onOff(text));
            case "power" -> isToggle(text) ? Command.Toggle.POWER : new Command.SetPower(Fields.onOff(text));
            case "brightness" -> Command.SetBrightness.parse(text);
            case "backlight_color" -> new Command.SetBacklightColor(Rgb.parse(text));
            case "button" -> button(text);
            case "command" -> Fields.choice(text, Command.Action.values());
            default ->
                throw new Refusal("there is no topic " + Text.quote("set/" + topic) + "; after set/ use text, line/<n>,"
                        + " at/<line>/<column>, frame, page/<name>, notify, glyph/<name>, backlight, brightness, backlight_color,"
                        + " power, button or command");
        };
    }

    private static boolean isToggle(String text) {
        return text.strip().equalsIgnoreCase("TOGGLE");
    }

    private static Command button(String text) {
        String[] words = text.strip().split("\\s+", 2);
        return new Command.PressButton(
                words[0], words.length == 1 ? Gesture.PRESS : Fields.choice(words[1], Gesture.values()));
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
        return frame == null ? new Command.DeletePage(name) : new Command.SetPage(name, frame);
    }

    private static Command notification(String text) {
        Frame frame = frameOrText(text);
        if (frame == null) {
            throw new Refusal("the notification is empty; send text or a frame, or dismiss to set/command to end one");
        }
        return new Command.Notify(frame);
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
        if (command instanceof Command.SetText set) {
            return new Message("text", set.text());
        } else if (command instanceof Command.SetLine set) {
            return new Message("line/" + set.line(), set.text());
        } else if (command instanceof Command.SetAt set) {
            return new Message("at/" + set.line() + "/" + set.column(), set.text());
        } else if (command instanceof Command.SetFrame set) {
            return new Message("frame", set.frame().toJson().toString());
        } else if (command instanceof Command.SetPage set) {
            return new Message("page/" + set.name(), set.frame().toJson().toString());
        } else if (command instanceof Command.DeletePage delete) {
            return new Message("page/" + delete.name(), "");
        } else if (command instanceof Command.Notify notify) {
            return new Message("notify", notify.frame().toJson().toString());
        } else if (command instanceof Command.SetGlyph set) {
            return new Message("glyph/" + set.name(), set.glyph().toJson().toString());
        } else if (command instanceof Command.DeleteGlyph delete) {
            return new Message("glyph/" + delete.name(), "");
        } else if (command instanceof Command.SetBacklight set) {
            return new Message("backlight", set.on() ? "ON" : "OFF");
        } else if (command instanceof Command.SetPower set) {
            return new Message("power", set.on() ? "ON" : "OFF");
        } else if (command instanceof Command.Toggle toggle) {
            return new Message(Fields.name(toggle), "TOGGLE");
        } else if (command instanceof Command.SetBrightness set) {
            return new Message("brightness", Integer.toString(set.percent()));
        } else if (command instanceof Command.SetBacklightColor set) {
            return new Message("backlight_color", set.color().toString());
        } else if (command instanceof Command.PressButton press) {
            return new Message("button", press.name() + " " + press.gesture());
        }
        return new Message("command", Fields.name((Command.Action) command));
    }
}
