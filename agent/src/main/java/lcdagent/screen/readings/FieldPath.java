package lcdagent.screen.readings;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The path to one part of a JSON payload: {@code a.b.1}, also written {@code $.a.b[1]} or {@code value_json.a['b'][1]}.
 */
public final class FieldPath {
    private static final Pattern ROOT = Pattern.compile("^(\\$|value_json)(?=[.\\[]|$)");
    private static final Pattern BRACKETS = Pattern.compile("\\.?\\[\\s*(['\"]?)(.*?)\\1\\s*]");
    private static final Pattern INDEX = Pattern.compile("-?[0-9]{1,6}");

    private final String written;
    private final String dotted;

    public FieldPath(String written) {
        this.written = written;
        String path = BRACKETS.matcher(ROOT.matcher(written).replaceFirst("")).replaceAll(".$2");
        dotted = path.startsWith(".") ? path.substring(1) : path;
    }

    /**
     * Returns the part of the JSON at this path, or null if there is none. The path is first tried exactly as written,
     * since a real key may contain brackets or a dollar sign.
     */
    @Nullable
    JsonElement find(JsonElement json) {
        JsonElement found = find(json, written);
        if (found != null || dotted.equals(written)) {
            return found;
        }
        return dotted.isEmpty() ? json : find(json, dotted);
    }

    /** Returns the forms of the path that a lookup tries: as the user wrote it, and with dots only. */
    Stream<String> spellings() {
        return Stream.of(written, dotted).distinct();
    }

    /**
     * Follows a dotted path into the JSON. A key may itself hold dots, as in PM2.5, so each dot is tried as the key's
     * end.
     */
    private static @Nullable JsonElement find(JsonElement json, String path) {
        JsonElement found = child(json, path);
        for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
            JsonElement child = child(json, path.substring(0, dot));
            found = child == null || child.isJsonNull() ? child : find(child, path.substring(dot + 1));
        }
        return found;
    }

    private static @Nullable JsonElement child(JsonElement json, String key) {
        if (json instanceof JsonArray array && INDEX.matcher(key).matches()) {
            int index = Integer.parseInt(key) + (key.startsWith("-") ? array.size() : 0);
            return index >= 0 && index < array.size() ? array.get(index) : null;
        }
        return json instanceof JsonObject object ? object.get(key) : null;
    }

    @Override
    public String toString() {
        return dotted;
    }
}
