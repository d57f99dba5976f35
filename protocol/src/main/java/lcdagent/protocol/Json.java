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
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON, and the Python notation that Home Assistant's templates send. Numbers keep their spelling. */
public final class Json {
    private static final Pattern INDEX = Pattern.compile("\\[([0-9]{1,9})]");
    private static final Pattern FIRST_INDEX = Pattern.compile("-?([0-9]{1,9})(\\.|\\z)");

    /** Gson's own limit of 255 also holds for what is skipped. Skipping takes no stack, only a few bytes a level. */
    private static final int DEEPEST_SKIPPED = 10_000;

    private Json() {}

    /** Parses one value, or throws a {@link Refusal} that says where it goes wrong. */
    public static JsonElement parse(String text) {
        return parse(text, false, null);
    }

    /**
     * As {@link #parse}, for a device's payload, where a flaw in one part must not cost the rest: the last of a repeated
     * key wins, and what is nested too deeply is null.
     */
    public static JsonElement parseTolerantly(String text) {
        return parse(text, true, null);
    }

    /**
     * As {@link #parseTolerantly}, but builds only the parts at these paths, such as {@code rows.0.name}. That takes far
     * less memory for a large text. Other keys are left out, and other items of a list may be null. A negative index
     * counts from the end of a list.
     */
    public static JsonElement parseParts(String text, List<String> paths) {
        return parse(text, true, paths.contains("") ? null : paths);
    }

    private static JsonElement parse(String text, boolean tolerant, @Nullable List<String> paths) {
        try {
            return parseJson(text, tolerant, paths);
        } catch (Refusal notPlainJson) {
            // Rewriting costs more than parsing, and most payloads need none.
            return parseJson(PythonNotation.toJson(text), tolerant, paths);
        }
    }

    private static JsonElement parseJson(String text, boolean tolerant, @Nullable List<String> paths) {
        JsonReader reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        reader.setNestingLimit(DEEPEST_SKIPPED);
        try {
            JsonElement value = read(reader, 0, tolerant, paths);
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

    /** With null for the paths, reads everything. */
    private static JsonElement read(JsonReader reader, int depth, boolean tolerant, @Nullable List<String> paths)
            throws IOException {
        if (paths != null && paths.isEmpty()) {
            reader.skipValue();
            return JsonNull.INSTANCE;
        }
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
                array.add(read(reader, depth + 1, tolerant, paths == null ? null : inItem(paths, array.size())));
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
            List<String> rest = paths == null ? null : inKey(paths, key);
            if (rest != null && rest.isEmpty()) {
                reader.skipValue();
            } else {
                object.add(key, read(reader, depth + 1, tolerant, rest));
            }
        }
        reader.endObject();
        return object;
    }

    /** What is left of the paths that lead through this key. Null if one ends there, and so wants all of it. */
    private static @Nullable List<String> inKey(List<String> paths, String key) {
        List<String> rest = new ArrayList<>();
        for (String path : paths) {
            if (path.equals(key)) {
                return null;
            } else if (path.startsWith(key) && path.charAt(key.length()) == '.') {
                rest.add(path.substring(key.length() + 1));
            }
        }
        return rest;
    }

    /** As {@link #inKey}. The list's length is not known yet, so a negative index leads through every item. */
    private static @Nullable List<String> inItem(List<String> paths, int index) {
        List<String> rest = new ArrayList<>();
        for (String path : paths) {
            Matcher step = FIRST_INDEX.matcher(path);
            if (step.lookingAt() && (path.startsWith("-") || Integer.parseInt(step.group(1)) == index)) {
                if (step.group(2).isEmpty()) {
                    return null;
                }
                rest.add(path.substring(step.end()));
            }
        }
        return rest;
    }
}
