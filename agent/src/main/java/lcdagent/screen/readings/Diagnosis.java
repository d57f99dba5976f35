package lcdagent.screen.readings;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import lcdagent.protocol.Text;

/** Writes the sentences that tell the user which field a payload lacks, and which fields the payload has instead. */
record Diagnosis(Payload payload, Source source) {
    private static final int KEYS_SEARCHED = 500;
    private static final int KEYS_NAMED = 12;

    /** Returns a sentence on why a value's {@code field} was not found in the payload. */
    String lacksField(String path) {
        List<String> keys = keys(path);
        String notJson = payload.notJson(source);
        return notJson != null
                ? notJson
                : "The " + source.payloadName() + " has no " + Text.quote(path)
                        + (keys.isEmpty() ? ", and no keys at all." : "; it has " + listed(keys));
    }

    /** Returns a sentence on how the payload fails a condition of the value's {@code where}. */
    String mismatch(Value.Condition condition, JsonElement found) {
        return "No " + source.payloadName() + " has matched where: "
                + Text.quote(condition.field().toString()) + " was "
                + Text.quote(Reading.of(found).text()) + ", not " + Text.quote(condition.wanted()) + ".";
    }

    /**
     * Returns a sentence on why a {@code value_template} did not find a key. Only the key is known, and not the object
     * in which the template looked.
     */
    String lacksKey(String key) {
        List<String> keys = keys(key);
        if (keys.isEmpty()) {
            return "The value_template finds no " + Text.quote(key) + " for the " + source.payloadName() + " "
                    + Text.quote(payload.text()) + ".";
        }
        return keys.stream().anyMatch(path -> ("." + path + ".").contains("." + key + "."))
                ? "The value_template looks for " + Text.quote(key) + " in the wrong place; value_json has "
                        + listed(keys)
                : lacksField(key);
    }

    /** Returns the paths of the payload's JSON fields, with those most like the wanted path first. */
    private List<String> keys(String wanted) {
        List<String> keys = new ArrayList<>();
        collectKeys(requireNonNullElse(payload.json(), JsonNull.INSTANCE), "", keys);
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

    /** Collects the path of each field in the JSON. Of an array, only the first item is searched. */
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
}
