package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.function.UnaryOperator;

/**
 * A display's health and make-up, retained on {@code status}.
 *
 * @param detail why the state is not ok, and what to do; else empty
 * @param backlight whether it is lit now, which it is during a notification whatever its switch says
 * @param page the page whose turn it is; empty if there is none
 * @param color the look of the glass: green, blue, gray or oled
 * @param instance the host and a random number, which tell one running agent from another
 */
public record Status(
        String id,
        State state,
        String detail,
        String size,
        String rom,
        String font,
        String color,
        String bus,
        String timing,
        boolean backlight,
        boolean power,
        String page,
        String version,
        String instance) {
    public enum State {
        OK,
        /** The glass works, but something needs attention. */
        DEGRADED,
        /** The panel cannot be reached. */
        FAULT
    }

    public static Status fromJson(JsonElement json) {
        Fields fields = Fields.open(json);
        UnaryOperator<String> text = key -> fields.or(key, Fields::text, "");
        return new Status(
                text.apply("id"),
                fields.required("state", state -> Fields.choice(Fields.text(state), State.values())),
                text.apply("detail"),
                text.apply("size"),
                text.apply("rom"),
                text.apply("font"),
                text.apply("color"),
                text.apply("bus"),
                text.apply("timing"),
                fields.or("backlight", Fields::flag, true),
                fields.or("power", Fields::flag, true),
                text.apply("page"),
                text.apply("version"),
                text.apply("instance"));
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("id", id);
        json.addProperty("state", Fields.name(state));
        json.addProperty("detail", detail);
        json.addProperty("size", size);
        json.addProperty("rom", rom);
        json.addProperty("font", font);
        json.addProperty("color", color);
        json.addProperty("bus", bus);
        json.addProperty("timing", timing);
        json.addProperty("backlight", backlight);
        json.addProperty("power", power);
        json.addProperty("page", page);
        json.addProperty("version", version);
        json.addProperty("instance", instance);
        return json;
    }
}
