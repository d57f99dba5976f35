package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one message, on {@code result}.
 *
 * @param note for an accepted message, what keeps it off the glass or what it covers
 */
public record Result(
        boolean ok,
        String topic,
        @Nullable String ref,
        @Nullable String error,
        @Nullable String note) {
    public Result(boolean ok, String topic, @Nullable String ref, @Nullable String error) {
        this(ok, topic, ref, error, null);
    }

    public Result withNote(@Nullable String next) {
        return new Result(ok, topic, ref, error, next);
    }

    public static Result accepted(String topic, @Nullable String ref) {
        return new Result(true, topic, ref, null);
    }

    public static Result refused(String topic, @Nullable String ref, String error) {
        return new Result(false, topic, ref, error);
    }

    public static Result fromJson(JsonElement json) {
        Fields fields = Fields.open(json);
        return new Result(
                fields.required("ok", Fields::flag),
                fields.required("topic", Fields::text),
                fields.optional("ref", Fields::text),
                fields.optional("error", Fields::text),
                fields.optional("note", Fields::text));
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("ok", ok);
        json.addProperty("topic", topic);
        if (ref != null) {
            json.addProperty("ref", ref);
        }
        if (error != null) {
            json.addProperty("error", error);
        }
        if (note != null) {
            json.addProperty("note", note);
        }
        return json;
    }
}
