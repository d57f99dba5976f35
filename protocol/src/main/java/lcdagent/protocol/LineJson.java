package lcdagent.protocol;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Line} as JSON. */
final class LineJson {
    static final List<String> KEYS =
            List.of("text", "right", "bar", "spark", "big", "min", "max", "align", "overflow", "blink");

    private LineJson() {}

    static Line read(JsonElement json) {
        if (json.isJsonNull()) {
            return Line.BLANK;
        }
        if (json.isJsonPrimitive()) {
            return Line.of(json.getAsString());
        }
        Fields fields = new Fields(json, KEYS);
        return new Line(
                fields.or("text", Fields::text, ""),
                fields.has("right") ? fields.required("right", Fields::reading) : "",
                graphic(fields),
                fields.optional("align", LineJson::align),
                fields.optional("overflow", LineJson::overflow),
                fields.or("blink", Fields::flag, false));
    }

    private static @Nullable Graphic graphic(Fields fields) {
        if (Stream.of("bar", "spark", "big").filter(fields::has).count() > 1) {
            throw new Refusal("a line has only one of bar, spark and big; give each its own line");
        }
        Double min = fields.optional("min", Fields::number);
        Double max = fields.optional("max", Fields::number);
        if (fields.has("bar")) {
            String value = fields.required("bar", LineJson::numeric);
            return new Graphic.Bar(value, requireNonNullElse(min, 0.0), requireNonNullElse(max, 100.0));
        }
        if (fields.has("spark")) {
            return new Graphic.Spark(fields.required("spark", LineJson::series), min, max);
        }
        if (fields.has("min") || fields.has("max")) {
            throw new Refusal("min and max scale a bar or a spark; add one, or remove them");
        }
        return fields.has("big") ? new Graphic.Big(fields.required("big", Fields::reading)) : null;
    }

    private static String numeric(JsonElement json) {
        return Readings.check(Fields.reading(json));
    }

    private static List<String> series(JsonElement json) {
        return json.isJsonArray() ? Fields.list(json, LineJson::numeric) : List.of(numeric(json));
    }

    static Align align(JsonElement json) {
        return Fields.choice(Fields.text(json), Align.values());
    }

    static Overflow overflow(JsonElement json) {
        return Fields.choice(Fields.text(json), Overflow.values());
    }

    static JsonElement write(Line line) {
        if (line.equals(Line.of(line.text()))) {
            return new JsonPrimitive(line.text());
        }
        JsonObject json = new JsonObject();
        if (!line.text().isEmpty()) {
            json.addProperty("text", line.text());
        }
        if (!line.right().isEmpty()) {
            json.addProperty("right", line.right());
        }
        if (line.graphic() instanceof Graphic.Big big) {
            json.addProperty("big", big.text());
        } else if (line.graphic() instanceof Graphic.Bar bar) {
            json.addProperty("bar", bar.value());
            if (bar.min() != 0 || bar.max() != 100) {
                writeRange(json, bar.min(), bar.max());
            }
        } else if (line.graphic() instanceof Graphic.Spark spark) {
            json.add("spark", Fields.array(spark.values(), JsonPrimitive::new));
            writeRange(json, spark.min(), spark.max());
        }
        writeStyle(json, line.align(), line.overflow(), line.blink());
        return json;
    }

    private static void writeRange(JsonObject json, @Nullable Double min, @Nullable Double max) {
        if (min != null) {
            json.addProperty("min", min);
        }
        if (max != null) {
            json.addProperty("max", max);
        }
    }

    static void writeStyle(JsonObject json, @Nullable Align align, @Nullable Overflow overflow, boolean blink) {
        if (align != null) {
            json.addProperty("align", Fields.name(align));
        }
        if (overflow != null) {
            json.addProperty("overflow", Fields.name(overflow));
        }
        if (blink) {
            json.addProperty("blink", true);
        }
    }
}
