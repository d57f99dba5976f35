package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The user's own shape for one character.
 *
 * @param character one code point; a variation selector after it is dropped
 * @param rows top row first, each 0 to 31, with 16 the leftmost dot; missing rows are dark
 */
public record Glyph(String character, List<Integer> rows) {
    static final List<String> KEYS = List.of("char", "rows");

    private static final Pattern PICTURE = Pattern.compile("[.#01]{5}");
    private static final int TALLEST = 11;

    public Glyph {
        character = character.replace("\uFE0F", "").replace("\uFE0E", "");
        character = character.length() > 8 ? character : Normalizer.normalize(character, Normalizer.Form.NFC);
        if (character.codePointCount(0, character.length()) != 1
                || Text.isInvisible(character.codePointAt(0))
                || Character.isSpaceChar(character.codePointAt(0))) {
            throw new Refusal(Text.quote(character) + " is not one visible character; give one, such as ♨")
                    .under("char");
        }
        if (rows.isEmpty() || rows.size() > TALLEST || rows.stream().anyMatch(row -> row < 0 || row > 31)) {
            throw new Refusal("give 1 to 8 rows (11 for the 5x11 font), each five dots or 0 to 31").under("rows");
        }
        rows = List.copyOf(rows);
    }

    /** A glyph from rows such as {@code "..#.."}. */
    public static Glyph of(String character, String... rows) {
        return new Glyph(
                character,
                Arrays.stream(rows).map(row -> row(new JsonPrimitive(row))).toList());
    }

    /** Reads a glyph, or throws a {@link Refusal} that names the bad key. */
    public static Glyph fromJson(JsonElement json) {
        Fields fields = new Fields(json, KEYS);
        return new Glyph(
                fields.required("char", Fields::text), fields.required("rows", rows -> Fields.list(rows, Glyph::row)));
    }

    private static int row(JsonElement json) {
        String text = Fields.text(json);
        if (json.getAsJsonPrimitive().isString() && PICTURE.matcher(text).matches()) {
            return Integer.parseInt(text.replace('.', '0').replace('#', '1'), 2);
        }
        if (Readings.number(text).isEmpty()) {
            throw Fields.expected("five dots such as \"..#..\", or a number from 0 to 31", json);
        }
        return Fields.whole(json);
    }

    public JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("char", character);
        json.add("rows", Fields.array(rows, JsonPrimitive::new));
        return json;
    }
}
