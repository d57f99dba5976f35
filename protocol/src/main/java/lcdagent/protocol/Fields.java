package lcdagent.protocol;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON object read key by key. Each refusal from a value gains the key that it was under. */
final class Fields {
    private final JsonObject object;

    private Fields(JsonElement json) {
        if (!json.isJsonObject()) {
            throw expected("an object in { }", json);
        }
        object = json.getAsJsonObject();
    }

    /** For what an agent publishes, to which a newer agent may have added keys. */
    static Fields open(JsonElement json) {
        return new Fields(json);
    }

    /** For what users write, where an unknown key is a mistake. */
    Fields(JsonElement json, List<String> keys) {
        this(json);
        for (String key : object.keySet()) {
            if (!keys.contains(key)) {
                throw new Refusal("unknown key " + Text.quote(key) + "; the keys are " + String.join(", ", keys));
            }
        }
    }

    /** Whether the key is there, even with null as its value. */
    boolean has(String key) {
        return object.has(key);
    }

    /** Null if the key is absent or null. */
    <T> @Nullable T optional(String key, Function<JsonElement, T> reader) {
        return has(key) && !object.get(key).isJsonNull() ? required(key, reader) : null;
    }

    <T> T or(String key, Function<JsonElement, T> reader, T absent) {
        return requireNonNullElse(optional(key, reader), absent);
    }

    <T> T required(String key, Function<JsonElement, T> reader) {
        if (!has(key)) {
            throw new Refusal("the key \"" + key + "\" is missing; add it");
        }
        return under(key, object.get(key), reader);
    }

    private static <T> T under(String key, JsonElement json, Function<JsonElement, T> reader) {
        try {
            return reader.apply(json);
        } catch (Refusal refusal) {
            throw refusal.under(key);
        }
    }

    static <T> List<T> list(JsonElement json, Function<JsonElement, T> reader) {
        if (!json.isJsonArray()) {
            throw expected("a list in [ ]", json);
        }
        List<T> list = new ArrayList<>();
        for (JsonElement element : json.getAsJsonArray()) {
            list.add(under(Integer.toString(list.size() + 1), element, reader));
        }
        return list;
    }

    static <T> JsonArray array(List<T> list, Function<T, JsonElement> writer) {
        return list.stream().map(writer).collect(JsonArray::new, JsonArray::add, JsonArray::addAll);
    }

    static <T> Map<String, T> map(JsonElement json, Function<JsonElement, T> reader) {
        Map<String, T> map = new LinkedHashMap<>();
        open(json).object.asMap().forEach((key, value) -> map.put(key, under(key, value, reader)));
        return map;
    }

    static String text(JsonElement json) {
        if (!json.isJsonPrimitive()) {
            throw expected("text", json);
        }
        return json.getAsString();
    }

    /** Text in a place where null means that a sensor had no value. */
    static String reading(JsonElement json) {
        return json.isJsonNull() ? Readings.MISSING : text(json);
    }

    static double number(JsonElement json) {
        if (!json.isJsonPrimitive()) {
            throw expected("a number", json);
        }
        return Readings.number(json.getAsString()).orElseThrow(() -> Readings.notANumber(json.getAsString()));
    }

    static int whole(JsonElement json) {
        double number =
                json.isJsonPrimitive() ? Readings.number(json.getAsString()).orElse(Double.NaN) : Double.NaN;
        if (number != (int) number) {
            throw expected("a whole number of up to nine digits", json);
        }
        return (int) number;
    }

    static Duration seconds(JsonElement json) {
        return Duration.ofMillis(Math.round(number(json) * 1000));
    }

    static boolean flag(JsonElement json) {
        return onOff(text(json));
    }

    static boolean onOff(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "on", "true", "1" -> true;
            case "off", "false", "0" -> false;
            default -> throw new Refusal(Text.quote(text) + " is neither on nor off; use ON, OFF, true, false, 1 or 0");
        };
    }

    static <E extends Enum<E>> E choice(String text, E[] choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text.strip())) {
                return choice;
            }
        }
        throw new Refusal(Text.quote(text) + " is not known; use one of "
                + Arrays.stream(choices).map(Fields::name).collect(Collectors.joining(", ")));
    }

    static String name(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }

    static Refusal expected(String wanted, JsonElement found) {
        String kind = found.isJsonArray() ? "a list" : found.isJsonObject() ? "an object" : "null";
        return new Refusal(
                "found " + (found.isJsonPrimitive() ? Text.quote(found.getAsString()) : kind) + "; give " + wanted);
    }
}
