package lcdagent.screen.readings;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.template.Scope;
import lcdagent.screen.template.Template;
import lcdagent.screen.template.TemplateException;
import lcdagent.screen.template.Values;
import org.jspecify.annotations.Nullable;

/** One message, parsed at most once however many values read it. It is also the scope of a {@code value_template}. */
public final class Payload implements Scope {
    static final String JSON = "value_json";

    /** Home Assistant's name for the last reading. Here it is undefined, so that printing it changes nothing. */
    static final String LAST_READING = "this.state";

    private static final int KEYS_SEARCHED = 500;
    private static final int KEYS_NAMED = 12;

    private final boolean tooLarge;
    private final String text;
    private final Instant arrival;
    private final ZoneId zone;
    private final Locale locale;
    private @Nullable JsonElement json;
    private @Nullable String notJson;
    private @Nullable Object jsonValue;

    public Payload(byte[] bytes, Instant arrival, ZoneId zone, Locale locale) {
        tooLarge = bytes.length > Limits.PAYLOAD_BYTES;
        // Firmware in C often sends its string's terminator too.
        text = tooLarge ? "" : Text.decode(bytes).replace("\0", "").strip();
        this.arrival = arrival;
        this.zone = zone;
        this.locale = locale;
    }

    /** Parses a {@code value_template}. */
    public static Template template(String source) throws TemplateException {
        return Template.parse(source, Set.of("value", JSON), Map.of("this", Set.of("state")));
    }

    boolean isTooLarge() {
        return tooLarge;
    }

    String text() {
        return text;
    }

    /** Null if it is not JSON. */
    @Nullable
    JsonElement json() {
        if (json == null && notJson == null) {
            try {
                json = Json.parseTolerantly(text);
            } catch (Refusal refusal) {
                notJson = text.startsWith("{")
                        ? "The message cannot be read: " + refusal.reason() + "."
                        : "The message " + Text.quote(text)
                                + " is not JSON; check the topic, or read it with no field.";
            }
        }
        return json;
    }

    /** Why something that asked for its JSON got none. Else null. */
    @Nullable
    String notJson() {
        return notJson;
    }

    /** The whole payload as a reading. One JSON string loses its quotes and escapes. */
    Reading whole() {
        JsonElement parsed = !text.isEmpty() && "\"[{".indexOf(text.charAt(0)) >= 0 ? json() : null;
        if (parsed == null) {
            return Reading.of(text);
        }
        return parsed.isJsonPrimitive() ? Reading.of(parsed) : Reading.of(text, Values.fromJson(parsed));
    }

    /** Why a field is not in it. */
    String lacksField(String path) {
        List<String> keys = keys(path);
        return notJson != null
                ? notJson
                : "The message has no " + Text.quote(path)
                        + (keys.isEmpty() ? ", and no keys at all." : "; it has " + listed(keys));
    }

    /** Why a template found no such key. Only the key is known, and not the object that it was looked for in. */
    String lacksKey(String key) {
        List<String> keys = keys(key);
        if (keys.isEmpty()) {
            return "The value_template finds no " + Text.quote(key) + " for the message " + Text.quote(text) + ".";
        }
        return keys.stream().anyMatch(path -> ("." + path + ".").contains("." + key + "."))
                ? "The value_template looks for " + Text.quote(key) + " in the wrong place; value_json has "
                        + listed(keys)
                : lacksField(key);
    }

    /** The paths to its parts, with those most like the wanted one first. */
    private List<String> keys(String wanted) {
        List<String> keys = new ArrayList<>();
        collectKeys(requireNonNullElse(json(), JsonNull.INSTANCE), "", keys);
        String last = wanted.substring(wanted.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        keys.sort(Comparator.comparing(key -> !key.toLowerCase(Locale.ROOT).contains(last)));
        return keys;
    }

    private static String listed(List<String> keys) {
        return keys.stream()
                .limit(KEYS_NAMED)
                .map(key -> Text.escape(Text.shorten(key, 60)))
                .collect(Collectors.joining(", ", "", keys.size() > KEYS_NAMED ? " and more." : "."));
    }

    /** Of a list, only the first item's. */
    private static void collectKeys(JsonElement json, String path, List<String> keys) {
        String prefix = path.isEmpty() ? "" : Text.shorten(path, 60) + ".";
        if (json instanceof JsonObject object && !object.isEmpty()) {
            object.asMap().forEach((key, child) -> collectKeys(child, prefix + key, keys));
        } else if (json instanceof JsonArray array && !array.isEmpty()) {
            collectKeys(array.get(0), prefix + "0", keys);
        } else if (!path.isEmpty() && keys.size() < KEYS_SEARCHED) {
            keys.add(path);
        }
    }

    @Override
    public Object value(String name) {
        if (name.equals("value")) {
            return text;
        } else if (name.equals("this")) {
            return Map.of("state", Values.undefined(LAST_READING));
        }
        if (jsonValue == null) {
            JsonElement parsed = json();
            jsonValue = parsed == null ? Values.undefined(JSON) : Values.fromJson(parsed);
        }
        return jsonValue;
    }

    @Override
    public Instant now(ChronoUnit step) {
        return arrival;
    }

    @Override
    public ZoneId zone() {
        return zone;
    }

    @Override
    public Locale locale() {
        return locale;
    }
}
