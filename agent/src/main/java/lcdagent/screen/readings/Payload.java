package lcdagent.screen.readings;

import com.google.gson.JsonElement;
import java.util.List;
import java.util.regex.Pattern;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/** Holds what came from a source, and parses it at most once however many values read it. */
public final class Payload {
    static final String JSON = "value_json";

    /** Matches the first tag of an HTML page, after any XML declaration and comments. */
    private static final Pattern WEB_PAGE = Pattern.compile(
            "(?is)(?><\\?xml.*?>\\s*|<!--.*?-->\\s*){0,20}+<(!doctype\\s+html|html|head|body|meta|script)[\\s>]");

    private final boolean tooLarge;
    private final String text;
    private final boolean saysNothing;
    private List<String> wanted = List.of();
    private @Nullable JsonElement json;
    private @Nullable JsonElement parts;
    private @Nullable String refused;
    private @Nullable Object jsonValue;

    public Payload(byte[] bytes) {
        tooLarge = bytes.length > Limits.READING_BYTES;
        // Firmware in C often sends its string's terminator too.
        text = tooLarge ? "" : Text.decode(bytes).replace("\0", "").strip();
        saysNothing = Readings.isMissing(text);
    }

    /** Returns whether the payload is empty, or is a word such as "unavailable". */
    boolean saysNothing() {
        return saysNothing;
    }

    boolean isTooLarge() {
        return tooLarge;
    }

    /**
     * Returns whether the text is an HTML page. The Content-Type is no guide, since small devices send a bare number as
     * text/html too.
     */
    boolean isWebPage() {
        return text.startsWith("<") && WEB_PAGE.matcher(text).lookingAt();
    }

    String text() {
        return text;
    }

    /** Returns the parsed JSON, or null if the payload is not JSON. */
    @Nullable
    JsonElement json() {
        if (json == null && refused == null) {
            try {
                json = Json.parseTolerantly(text);
            } catch (Refusal refusal) {
                refused = refusal.reason();
            }
        }
        return json;
    }

    /** Has {@link #fields} build only what these values look up, unless one of them needs the whole JSON anyway. */
    public void readOnlyFor(List<Value> values) {
        if (values.stream().allMatch(value -> value.field() != null && value.template() == null)) {
            wanted = values.stream()
                    .flatMap(Value::paths)
                    .flatMap(FieldPath::spellings)
                    .toList();
        }
    }

    /** Returns the JSON as {@link #json} does, but perhaps with only the fields that the values look up. */
    @Nullable
    JsonElement fields() {
        if (wanted.isEmpty()) {
            return json();
        } else if (parts == null && refused == null) {
            try {
                parts = Json.parseParts(text, wanted);
            } catch (Refusal refusal) {
                refused = refusal.reason();
            }
        }
        return parts;
    }

    /** Returns why the payload is not JSON, or null if it is JSON or has not been parsed. */
    @Nullable
    String notJson(Source source) {
        if (refused == null) {
            return null;
        }
        return "The " + source.payloadName()
                + (text.startsWith("{")
                        ? " cannot be read: " + refused + "."
                        : " " + Text.quote(text) + " is not JSON; check its source, or read it with no field.");
    }

    /** Returns the whole payload as a reading. A payload that is one JSON string loses its quotes and escapes. */
    Reading whole() {
        JsonElement parsed = !text.isEmpty() && "\"[{".indexOf(text.charAt(0)) >= 0 ? json() : null;
        if (parsed == null) {
            return Reading.of(text);
        }
        return parsed.isJsonPrimitive() ? Reading.of(parsed) : Reading.of(text, Data.fromJson(parsed));
    }

    /** Returns the JSON as a template gets it, which is undefined if the payload is not JSON. */
    Object jsonValue() {
        if (jsonValue == null) {
            JsonElement parsed = json();
            jsonValue = parsed == null ? Data.undefined(JSON) : Data.fromJson(parsed);
        }
        return jsonValue;
    }
}
