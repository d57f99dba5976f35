package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A display's health and make-up, retained on {@code status}.
 *
 * @param detail why the state is not ok, and what to do; else empty
 * @param backlight whether it is lit now, which it is during a notification whatever its switch says
 * @param page the page whose turn it is; empty if there is none
 * @param color the look of the glass: green, blue, gray or oled
 * @param instance the host and a random number, which tell one running agent from another
 * @param values for each reading: ok, waiting, stale, or why its last message could not be used
 * @param brightness 0 to 100; null if the display has no use for it
 * @param backlightColor null if the display has no use for it
 * @param buttons those that {@code set/button} may press
 * @param sentLines the lines of the configured page main that {@code set/line} or {@code set/at} has written on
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
        String instance,
        Map<String, String> values,
        List<Page> pages,
        @Nullable Integer brightness,
        @Nullable Rgb backlightColor,
        List<String> buttons,
        List<Integer> sentLines) {
    public Status {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        pages = List.copyOf(pages);
        buttons = List.copyOf(buttons);
        sentLines = List.copyOf(sentLines);
    }

    /** With no sent lines. */
    public Status(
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
            String instance,
            Map<String, String> values,
            List<Page> pages,
            @Nullable Integer brightness,
            @Nullable Rgb backlightColor,
            List<String> buttons) {
        this(
                id,
                state,
                detail,
                size,
                rom,
                font,
                color,
                bus,
                timing,
                backlight,
                power,
                page,
                version,
                instance,
                values,
                pages,
                brightness,
                backlightColor,
                buttons,
                List.of());
    }

    /** With no values, pages, dimming or buttons. */
    public Status(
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
        this(
                id, state, detail, size, rom, font, color, bus, timing, backlight, power, page, version, instance,
                Map.of(), List.of(), null, null, List.of());
    }

    /**
     * One of the display's pages.
     *
     * @param source {@link #CONFIGURED} or {@link #PUBLISHED}
     */
    public record Page(String name, String source, int priority) {
        public static final String CONFIGURED = "configured";
        public static final String PUBLISHED = "published";

        private static Page fromJson(JsonElement json) {
            Fields fields = Fields.open(json);
            return new Page(
                    fields.required("name", Fields::text),
                    fields.or("source", Fields::text, ""),
                    fields.or("priority", Fields::whole, 0));
        }

        private JsonObject toJson() {
            JsonObject json = new JsonObject();
            json.addProperty("name", name);
            json.addProperty("source", source);
            json.addProperty("priority", priority);
            return json;
        }
    }

    public enum State {
        OK,
        /** The glass works, but something needs attention. */
        DEGRADED,
        /** The panel cannot be reached. */
        FAULT
    }

    /** The page that goes by this name: the published one, if it covers a configured one. Null if there is none. */
    public @Nullable Page pageNamed(String name) {
        return pages.stream()
                .filter(one -> one.name().equals(name))
                .reduce((one, other) -> one.source().equals(Page.PUBLISHED) ? one : other)
                .orElse(null);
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
                text.apply("instance"),
                fields.or("values", values -> Fields.map(values, Fields::text), Map.of()),
                fields.or("pages", pages -> Fields.list(pages, Page::fromJson), List.of()),
                fields.optional("brightness", Fields::whole),
                fields.optional("backlight_color", color -> Rgb.parse(Fields.text(color))),
                fields.or("buttons", buttons -> Fields.list(buttons, Fields::text), List.of()),
                fields.or("sent_lines", lines -> Fields.list(lines, Fields::whole), List.of()));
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
        JsonObject states = new JsonObject();
        values.forEach(states::addProperty);
        json.add("values", states);
        json.add("pages", Fields.array(pages, Page::toJson));
        if (brightness != null) {
            json.addProperty("brightness", brightness);
        }
        if (backlightColor != null) {
            json.addProperty("backlight_color", backlightColor.toString());
        }
        if (!buttons.isEmpty()) {
            json.add("buttons", Fields.array(buttons, JsonPrimitive::new));
        }
        if (!sentLines.isEmpty()) {
            json.add("sent_lines", Fields.array(sentLines, JsonPrimitive::new));
        }
        return json;
    }
}
