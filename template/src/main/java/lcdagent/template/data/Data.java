package lcdagent.template.data;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Templates compute with a String, Long, Double, Boolean, List, Map, {@link Attributes}, {@link #NONE} or {@link
 * #MISSING}, and never with null. Inside a template there are also the types of java.time.
 */
public final class Data {
    /** Stands for Python's None and JSON's null. */
    public static final Object NONE = None.NONE;

    /** Stands for a reading that is not there. It prints as {@code --}, and so does whatever is computed from it. */
    public static final Object MISSING = new Missing(null);

    public static final String DASHES = "--";

    private static final int LONG_LIST = 32;

    private enum None {
        NONE
    }

    private Data() {}

    /** Returns Jinja's undefined. Unlike {@link #MISSING}, it is named in the outcome of a run that required it. */
    public static Object undefined(String name) {
        return new Missing(name);
    }

    public static boolean isMissing(Object value) {
        return value instanceof Missing;
    }

    public static boolean isNone(Object value) {
        return value instanceof None;
    }

    /** Returns whether Python takes the value as true. */
    public static boolean truthy(Object value) {
        return switch (value) {
            case Boolean flag -> flag;
            case Number number -> number.doubleValue() != 0;
            case String text -> !text.isEmpty();
            case List<?> list -> !list.isEmpty();
            case Map<?, ?> map -> !map.isEmpty();
            case Duration duration -> !duration.isZero();
            default -> !isNone(value) && !isMissing(value);
        };
    }

    /**
     * Judges a template's result as a condition. It follows {@link #truthy}, but text that says no, such as OFF, is
     * false.
     */
    public static boolean holds(Object value) {
        if (!(value instanceof String text)) {
            return truthy(value);
        }
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "", "false", "off", "no", "disable", "none", "unknown", "unavailable", DASHES -> false;
            default -> number(text).orElse(1) != 0;
        };
    }

    /** Returns the value as {@code {{ }}} prints it. */
    public static String text(Object value) {
        try {
            return value instanceof String text ? text : Printer.text(value, new Budget());
        } catch (Failure unprintable) {
            return DASHES;
        }
    }

    /** Returns the value as a finite number, if it is one or spells one. True and false are 1 and 0. */
    public static OptionalDouble number(Object value) {
        Double number = Numbers.toFloat(value);
        return number != null && Double.isFinite(number) ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** A number is a Long if it is written as a whole number and fits, and else a Double. */
    public static Object fromJson(JsonElement json) {
        return fromJson(json, null);
    }

    /** Within a long list, {@code shapes} holds each list of keys that its records have had. */
    private static Object fromJson(JsonElement json, @Nullable Map<List<String>, List<String>> shapes) {
        if (json instanceof JsonArray array) {
            List<Object> list = new ArrayList<>(array.size());
            var shared =
                    shapes == null && array.size() >= LONG_LIST ? new HashMap<List<String>, List<String>>() : shapes;
            for (JsonElement item : array) {
                list.add(fromJson(item, shared));
            }
            return list;
        } else if (json instanceof JsonObject object) {
            CompactMap compact = shapes == null ? null : compact(object, shapes);
            if (compact != null) {
                return compact;
            }
            Map<String, Object> map = LinkedHashMap.newLinkedHashMap(object.size());
            for (Map.Entry<String, JsonElement> entry : object.entrySet()) {
                map.put(entry.getKey(), fromJson(entry.getValue(), shapes));
            }
            return map;
        } else if (!(json instanceof JsonPrimitive primitive)) {
            return NONE;
        } else if (primitive.isNumber()) {
            Long whole = Numbers.parseInteger(primitive.getAsString(), 10);
            return whole != null ? whole : (Object) primitive.getAsDouble();
        } else {
            return primitive.isBoolean() ? primitive.getAsBoolean() : primitive.getAsString();
        }
    }

    /** Returns the object as a compact map, or null if it has too many keys or no earlier record had the same keys. */
    private static @Nullable CompactMap compact(JsonObject object, Map<List<String>, List<String>> shapes) {
        if (object.size() > CompactMap.MOST_KEYS) {
            return null;
        }
        List<String> own = List.copyOf(object.keySet());
        List<String> keys = shapes.putIfAbsent(own, own);
        if (keys == null) {
            return null;
        }
        Object[] values = new Object[keys.size()];
        Arrays.setAll(values, index -> fromJson(object.get(keys.get(index)), shapes));
        return new CompactMap(keys, values);
    }

    /**
     * Converts a value to JSON. A missing value or a number that is not finite becomes null, and other foreign types
     * become text.
     */
    public static JsonElement toJson(Object value) {
        return switch (value) {
            case Boolean flag -> new JsonPrimitive(flag);
            case Number number -> Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
            case List<?> list -> {
                JsonArray array = new JsonArray();
                list.forEach(item -> array.add(toJson(item)));
                yield array;
            }
            case Map<?, ?> map -> {
                JsonObject object = new JsonObject();
                map.forEach((key, item) -> object.add(text(key), toJson(item)));
                yield object;
            }
            default -> isNone(value) || isMissing(value) ? JsonNull.INSTANCE : new JsonPrimitive(text(value));
        };
    }
}
