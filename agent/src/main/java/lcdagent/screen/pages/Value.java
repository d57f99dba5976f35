package lcdagent.screen.pages;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.OptionalDouble;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * A reading that the configuration takes from another topic.
 *
 * @param field a dotted path into a JSON payload; null takes the payload as it is
 */
public record Value(
        String name,
        String topic,
        @Nullable String field,
        @Nullable Integer decimals,
        @Nullable Duration staleAfter) {
    private static final int LONGEST = 255;

    /** The text to show for a payload. */
    public String extract(byte[] payload) {
        String text = payload.length > Limits.PAYLOAD_BYTES ? "" : Text.decode(payload);
        text = (field == null ? text : select(text, field)).strip();
        if (Readings.isMissing(text)) {
            return Readings.MISSING;
        }
        OptionalDouble number = Readings.number(text);
        if (decimals != null && number.isPresent()) {
            text = BigDecimal.valueOf(number.getAsDouble())
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .toPlainString();
        }
        return Text.shorten(text.replace('\n', ' '), LONGEST);
    }

    private static String select(String payload, String path) {
        try {
            JsonElement found = find(Json.parse(payload), path);
            return found != null && found.isJsonPrimitive() ? found.getAsString() : "";
        } catch (Refusal notJson) {
            return "";
        }
    }

    /** A key may itself hold dots, as in PM2.5, so each dot is tried as the end of the first key. */
    private static @Nullable JsonElement find(JsonElement json, String path) {
        JsonElement found = child(json, path);
        for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
            JsonElement child = child(json, path.substring(0, dot));
            found = child == null ? null : find(child, path.substring(dot + 1));
        }
        return found;
    }

    private static @Nullable JsonElement child(JsonElement json, String key) {
        if (json instanceof JsonArray array && key.matches("[0-9]{1,6}") && Integer.parseInt(key) < array.size()) {
            return array.get(Integer.parseInt(key));
        }
        return json instanceof JsonObject object ? object.get(key) : null;
    }
}
