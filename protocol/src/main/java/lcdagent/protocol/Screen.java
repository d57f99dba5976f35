package lcdagent.protocol;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is on the glass, retained on {@code screen}.
 *
 * @param lines the text, with one code point per cell
 * @param codes the character codes, row by row; those below 16 are drawn from {@code glyphs}
 * @param glyphs the dot rows of each slot; a 40x4's second controller has slots 8 to 15
 */
public record Screen(
        List<String> lines,
        List<List<Integer>> codes,
        List<List<Integer>> glyphs,
        @Nullable Cursor cursor) {
    public Screen {
        lines = List.copyOf(lines);
        codes = codes.stream().map(List::copyOf).toList();
        glyphs = glyphs.stream().map(List::copyOf).toList();
    }

    /** The dot rows for a code below 16. The 5x11 font has four slots, and two codes for each. */
    public List<Integer> glyph(int code) {
        return glyphs.isEmpty() ? List.of() : glyphs.get((glyphs.size() == 4 ? code / 2 : code) % glyphs.size());
    }

    public static Screen fromJson(JsonElement json) {
        Fields fields = Fields.open(json);
        return new Screen(
                fields.required("lines", lines -> Fields.list(lines, Fields::text)),
                fields.or("codes", Screen::table, List.of()),
                fields.or("glyphs", Screen::table, List.of()),
                fields.optional("cursor", FrameJson::cursor));
    }

    private static List<List<Integer>> table(JsonElement json) {
        return Fields.list(json, row -> Fields.list(row, Fields::whole));
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.add("lines", Fields.array(lines, JsonPrimitive::new));
        json.add("codes", toJson(codes));
        json.add("glyphs", toJson(glyphs));
        if (cursor != null) {
            json.add("cursor", FrameJson.write(cursor));
        }
        return json;
    }

    private static JsonArray toJson(List<List<Integer>> table) {
        return Fields.array(table, row -> Fields.array(row, JsonPrimitive::new));
    }
}
