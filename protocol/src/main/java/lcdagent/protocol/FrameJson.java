package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;

/** A {@link Frame} as JSON. frame.schema.json describes the same, and a test holds the two together. */
final class FrameJson {
    static final List<String> KEYS = List.of(
            "text",
            "lines",
            "align",
            "overflow",
            "duration",
            "lifetime",
            "priority",
            "hold",
            "cursor",
            "expand",
            "ref",
            "blink");
    static final List<String> CURSOR_KEYS = List.of("line", "column", "style");

    private FrameJson() {}

    static Frame read(JsonElement json) {
        try {
            return read(new Fields(json, KEYS));
        } catch (Refusal refusal) {
            JsonElement ref = json.isJsonObject() ? json.getAsJsonObject().get("ref") : null;
            throw refusal.withRef(ref != null && ref.isJsonPrimitive() ? ref.getAsString() : null);
        }
    }

    private static Frame read(Fields fields) {
        if (fields.has("text") == fields.has("lines")) {
            throw fields.has("text")
                    ? Frame.bothTextAndLines()
                    : new Refusal("a frame needs \"text\" or \"lines\"; add one");
        }
        return new Frame(
                fields.optional("text", Fields::text),
                fields.has("lines") ? fields.required("lines", lines -> Fields.list(lines, LineJson::read)) : List.of(),
                fields.or("align", LineJson::align, Align.LEFT),
                fields.optional("overflow", LineJson::overflow),
                fields.or("duration", Fields::seconds, Frame.DEFAULT_DURATION),
                fields.optional("lifetime", Fields::seconds),
                fields.or("priority", Fields::whole, 0),
                fields.or("hold", Fields::flag, false),
                fields.optional("cursor", FrameJson::cursor),
                fields.or("expand", Fields::flag, false),
                fields.optional("ref", Fields::text),
                fields.or("blink", Fields::flag, false));
    }

    static Cursor cursor(JsonElement json) {
        Fields fields = new Fields(json, CURSOR_KEYS);
        return new Cursor(
                fields.required("line", Fields::whole),
                fields.required("column", Fields::whole),
                fields.or(
                        "style",
                        style -> Fields.choice(Fields.text(style), Cursor.Style.values()),
                        Cursor.Style.UNDERLINE));
    }

    static JsonObject write(Frame frame) {
        JsonObject json = new JsonObject();
        if (frame.text() != null) {
            json.addProperty("text", frame.text());
        } else {
            json.add("lines", Fields.array(frame.lines(), LineJson::write));
        }
        LineJson.writeStyle(json, frame.align() == Align.LEFT ? null : frame.align(), frame.overflow(), frame.blink());
        if (!frame.duration().equals(Frame.DEFAULT_DURATION)) {
            json.addProperty("duration", frame.duration().toMillis() / 1000.0);
        }
        if (frame.lifetime() != null) {
            json.addProperty("lifetime", frame.lifetime().toMillis() / 1000.0);
        }
        if (frame.priority() != 0) {
            json.addProperty("priority", frame.priority());
        }
        if (frame.hold()) {
            json.addProperty("hold", true);
        }
        if (frame.cursor() != null) {
            json.add("cursor", write(frame.cursor()));
        }
        if (frame.expand()) {
            json.addProperty("expand", true);
        }
        if (frame.ref() != null) {
            json.addProperty("ref", frame.ref());
        }
        return json;
    }

    static JsonObject write(Cursor cursor) {
        JsonObject json = new JsonObject();
        json.addProperty("line", cursor.line());
        json.addProperty("column", cursor.column());
        json.addProperty("style", Fields.name(cursor.style()));
        return json;
    }
}
