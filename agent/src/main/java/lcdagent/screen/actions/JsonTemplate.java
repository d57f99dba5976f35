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
 * JSON whose structure the configuration fixes. A reading can only ever fill one leaf.
 *
 * @param phrases the parsed form of each string in the JSON
 */
public record JsonTemplate(JsonElement json, Map<String, Phrase> phrases) {
    JsonElement fill(Resolver resolver) throws NotSent {
        return fill(json, resolver);
    }

    /** A phrase that is one tag keeps its type, and any other gives a string. */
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
