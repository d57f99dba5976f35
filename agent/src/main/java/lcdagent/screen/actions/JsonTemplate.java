package lcdagent.screen.actions;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Map;
import lcdagent.screen.values.Phrase;
import lcdagent.screen.values.Resolver;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;

/**
 * A JSON payload whose strings are templates. The configuration fixes the structure, so a reading can never add a key
 * or break the syntax.
 *
 * @param phrases the parsed form of each string in the JSON
 */
public record JsonTemplate(JsonElement json, Map<String, Phrase> phrases) {
    JsonElement fill(Resolver resolver) throws NotSent {
        return fill(json, resolver);
    }

    /**
     * Fills in every string in this part of the JSON. A string that is a single template tag keeps the type of its
     * result, such as a number. Any other string stays a string.
     */
    private JsonElement fill(JsonElement part, Resolver resolver) throws NotSent {
        if (part instanceof JsonObject object) {
            JsonObject filled = new JsonObject();
            for (String key : object.keySet()) {
                filled.add(key, fill(object.get(key), resolver));
            }
            return filled;
        } else if (part instanceof JsonArray array) {
            JsonArray filled = new JsonArray();
            for (JsonElement item : array) {
                filled.add(fill(item, resolver));
            }
            return filled;
        } else if (part instanceof JsonPrimitive leaf && leaf.isString()) {
            Outcome outcome = resolver.outcome(requireNonNull(phrases.get(leaf.getAsString())));
            if (!(outcome instanceof Outcome.Complete)) {
                throw NotSent.after(outcome);
            }
            return Data.toJson(outcome.value());
        }
        return part;
    }
}
