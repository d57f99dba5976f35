package lcdagent.protocol;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Pattern;

/** Reads JSON, and the Python notation that Home Assistant's templates send. Numbers keep their spelling. */
public final class Json {
    private static final Pattern INDEX = Pattern.compile("\\[([0-9]{1,9})]");

    private Json() {}

    /** Parses one value, or throws a {@link Refusal} that says where it goes wrong. */
    public static JsonElement parse(String text) {
        return parse(text, false);
    }

    /**
     * As {@link #parse}, for a device's payload, where a flaw in one part must not cost the rest: the last of a repeated
     * key wins, and what is nested too deeply is null.
     */
    public static JsonElement parseTolerantly(String text) {
        return parse(text, true);
    }

    private static JsonElement parse(String text, boolean tolerant) {
        try {
            return parseJson(text, tolerant);
        } catch (Refusal notPlainJson) {
            // Rewriting costs more than parsing, and most payloads need none.
            return parseJson(PythonNotation.toJson(text), tolerant);
        }
    }

    private static JsonElement parseJson(String text, boolean tolerant) {
        JsonReader reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        try {
            JsonElement value = read(reader, 0, tolerant);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more than one value");
            }
            return value;
        } catch (EOFException e) {
            throw new Refusal("the JSON ends too early; close every quote and bracket");
        } catch (IOException | JsonParseException e) {
            throw new Refusal("the JSON is malformed near " + Text.quote(place(reader))
                    + "; check its quotes, commas and brackets");
        }
    }

    /** Gson's $.lines[0] as lines.1, like the path of any other refusal. */
    private static String place(JsonReader reader) {
        String path = INDEX.matcher(reader.getPath()).replaceAll(index -> "." + (Integer.parseInt(index.group(1)) + 1));
        return path.length() > 2 ? path.substring(2) : "the start";
    }

    private static JsonElement read(JsonReader reader, int depth, boolean tolerant) throws IOException {
        JsonToken token = reader.peek();
        if (token != JsonToken.BEGIN_ARRAY && token != JsonToken.BEGIN_OBJECT) {
            return JsonParser.parseReader(reader);
        }
        if (depth == Limits.NESTING && tolerant) {
            reader.skipValue();
            return JsonNull.INSTANCE;
        }
        if (depth == Limits.NESTING) {
            throw new Refusal("the JSON is nested more than " + Limits.NESTING + " deep; flatten it");
        }
        if (token == JsonToken.BEGIN_ARRAY) {
            JsonArray array = new JsonArray();
            reader.beginArray();
            while (reader.hasNext()) {
                array.add(read(reader, depth + 1, tolerant));
            }
            reader.endArray();
            return array;
        }
        JsonObject object = new JsonObject();
        reader.beginObject();
        while (reader.hasNext()) {
            String key = reader.nextName();
            if (!tolerant && object.has(key)) {
                throw new Refusal("the key " + Text.quote(key) + " is given twice; keep one");
            }
            object.add(key, read(reader, depth + 1, tolerant));
        }
        reader.endObject();
        return object;
    }
}
